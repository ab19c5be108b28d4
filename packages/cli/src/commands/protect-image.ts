import { printNote, printResult, type Terminal } from '../terminal';

/** The flags of `sg protect` that apply to an image transform. */
export interface ProtectImageFlags {
  transform: string;
  input: string;
  out: string;
  format?: 'tensors' | 'png';
  overwrite?: boolean;
  json?: boolean;
}

export async function protectImage(terminal: Terminal, options: ProtectImageFlags): Promise<void> {
  const { input, out, overwrite } = options;
  const { protectImageFiles, StainedGlassTransformForImages } = await import('@sg/vision');
  const transform = await StainedGlassTransformForImages.load(options.transform);
  try {
    const { format, pictures, skipped } = await protectImageFiles(transform, input, out, {
      format: options.format,
      overwrite,
    });
    for (const { message } of skipped) printNote(terminal, `Skipped ${message}`);
    if (format === 'png') printNote(terminal, 'A PNG is a preview, clipped and rounded. Send the classifier tensors.');
    const lines = [
      ...pictures.map(({ name, output }) => `${name} -> ${output}`),
      `Protected ${pictures.length} image(s) into ${out}${skipped.length > 0 ? `, and skipped ${skipped.length}` : ''}.`,
    ];
    printResult(
      terminal,
      options,
      { out, format, pictures, skipped: skipped.map(({ file }) => file) },
      lines.join('\n'),
    );
  } finally {
    transform.dispose();
  }
}
