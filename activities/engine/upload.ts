import { invalid } from '../../domain/engine/problem.ts';

export interface Upload {
  readonly name: string;
  readonly content: Uint8Array;
}

export const tooLarge = (maxBytes: number) =>
  invalid(
    'file_too_large',
    'file',
    `The file is larger than ${Math.floor(maxBytes / 2 ** 20)} MB.`,
    'Send it in parts.',
  );

/** Checks the size, and returns a name that is safe to show and to offer as a download. */
export function fileNameOf({ name, content }: Upload, maxBytes: number): string {
  if (content.length === 0)
    throw invalid('file_empty', 'file', 'No file was chosen, or it is empty.', 'Choose a file.');
  if (content.length > maxBytes) throw tooLarge(maxBytes);
  const visible = [...(name.split(/[\\/]/).at(-1) ?? '').replace(/\p{C}/gu, '').trim()];
  return visible.slice(-150).join('') || 'file';
}
