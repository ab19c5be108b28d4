import type { FileError } from '@sg/foundation';
import type { ImageBytes } from './read-image';

/** What a reader of one kind of file or folder provides. */
export interface ImageSource {
  names: string[];
  labels?: Int32Array;
  classNames?: string[];
  warnings?: string[];
  skipped?: FileError[];
  /** Whether `get` gives images that already have the shape asked for. */
  isFitted?: boolean;
  get(index: number): ImageBytes | Promise<ImageBytes>;
}
