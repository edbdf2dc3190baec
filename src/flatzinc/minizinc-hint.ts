import type { Scanner } from './scanner.js';

export const MINIZINC_HINT =
  '; this looks like a MiniZinc model or its data, not FlatZinc: use "minizinc --solver tscumul" or "tscumul solve"';

const ITEM_BYTES = 2000;
const QUOTE_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|%.*|\/\*[^]*?(?:\*\/|$)/g;

const SIGNS_OF_MINIZINC = [
  /^(?:include|enum|function|output|test|annotation|any|par|opt|type|string|ann|list|tuple|record)\b/,
  // An assignment, and a parameter that waits for one.
  /^[A-Za-z]\w*\s*=/,
  /^(?![^:]*\bvar\b)(?:int|bool|float|set|array)\b[^=]*;/,
  // A predicate with a body, and a type with a name in it or several dimensions.
  /^predicate\b[^]*\)\s*=/,
  /^(?:var\s+)?(?:set\s+of\s+)?(?!(?:int|bool|float|solve)\b)[A-Za-z]\w*\s*:/,
  /^array\s*\[(?:\s*[A-Za-z]|[^\]]*,)/,
  /\.\.\s*(?!infinity|true|false)[A-Za-z]\w*\W/,
  // Operators, generators and calls.
  /=\s*[A-Za-z]\w*\s*[({]/,
  /^constraint\b[^:]*=/,
  /[<>*|]|\/\\|\\\/|(?<![\d.][eE])\+|\s(?:in|opt|-)\s/,
];

/** What to add to the message of a fault in the text item at an offset: a pointer if that is MiniZinc, else nothing. */
export function hintAtMiniZinc({ bytes, file }: Scanner, offset: number): string {
  const text = bytes.toString(undefined, offset, offset + ITEM_BYTES).replace(QUOTE_OR_COMMENT, ' ');
  const item = text.slice(0, text.indexOf(';') + 1 || undefined);
  return /\.[md]zn$/i.test(file) || SIGNS_OF_MINIZINC.some((sign) => sign.test(item)) ? MINIZINC_HINT : '';
}
