import { decodeText, plainUtf8 } from '../flatzinc/decode.js';
import { readSource } from '../flatzinc/source.js';

/** In bytes: the no-break and zero-width spaces that come with text copied from a page. */
const ODD_SPACE = /\xc2\xa0|\xe2\x80[\x80-\x8b\xaf]|\xef\xbb\xbf/;
/** Comments and quotes keep their spaces. So does the rest of a line with an interpolation, in which quotes nest. */
const KEPT = /%.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^(])*(?:"|\\\(.*)|'[^'\n]*'/;
const KEPT_OR_ODD_SPACE = new RegExp(`(${KEPT.source})|${ODD_SPACE.source}`, 'g');

/** A model or data file, in the bytes that MiniZinc reads as its author sees it. */
export function readPlainBytes(file: string): Buffer {
  const utf8 = plainUtf8(readSource(file), file);
  const bytes = utf8.toString('latin1');
  if (!ODD_SPACE.test(bytes)) return utf8;
  return Buffer.from(
    bytes.replace(KEPT_OR_ODD_SPACE, (_, kept?: string) => kept ?? ' '),
    'latin1',
  );
}

export function readPlainText(file: string): string {
  return decodeText(readPlainBytes(file), file);
}
