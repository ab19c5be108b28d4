import { SgError } from '@sg/foundation';

/** A failure as the OpenAI API reports it. Its message goes to the client; only its code is logged. */
export class ApiError extends SgError {
  override name = 'ApiError';

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly param: string | null = null,
  ) {
    super(message);
  }

  /** `error` if it is one already. Any other error may quote a prompt, so only its class is kept. */
  static from(error: unknown): ApiError {
    if (error instanceof ApiError) return error;
    const kind = error instanceof Error ? error.name : 'error';
    return new ApiError(500, 'internal_error', `The request ended in an unexpected ${kind}. Please report this.`);
  }

  get body(): object {
    const { message, param, code, status } = this;
    return { error: { message, type: status < 500 ? 'invalid_request_error' : 'server_error', param, code } };
  }
}
