/** A stretch of text with one origin. */
export interface TextRun {
  /** The characters. */
  text: string;
  /** `template` for the template's words, roles and special tokens; a message's index; `tools`; or `other`. */
  source: 'template' | 'tools' | 'other' | number;
}
