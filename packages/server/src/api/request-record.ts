/** What is logged of a request. It holds nothing that a client or an upstream wrote. */
export interface RequestRecord {
  /** One of the server's own paths, or `other`. */
  route: string;
  /** The HTTP status; 499 if the client left first. */
  status: number;
  /** The error's code, if it failed. A stream can fail after its status has been sent. */
  failure?: string;
  /** How long it took, in milliseconds. */
  ms: number;
}
