import { decodeText } from '../flatzinc/decode.js';
import type { Constraint, Model } from '../flatzinc/model.js';

const NAME_ANNOTATION = /mzn_(?:expression|constraint)_name(?:\(|"\s*,\s*"args"[^:]*:[^:]*:)\s*"((?:[^"\\]|\\.)*)"/;

/** Gives the name that a modeller wrote after a constraint, as `:: "stock"`. The readers skip it, so we look it up. */
export function titlesOf({ constraints, file }: Model, source: Uint8Array): (index: number) => string | undefined {
  const lines = decodeText(source, file).split('\n');
  return (index) => {
    const { line } = constraints[index];
    const sharesLine = (other: Constraint | undefined): boolean => other?.line === line;
    if (sharesLine(constraints[index - 1]) || sharesLine(constraints[index + 1])) return undefined;
    const spelling = NAME_ANNOTATION.exec(lines[line - 1])?.[1];
    return spelling && unescaped(spelling);
  };
}

/** The text between the quotes of a MiniZinc string. */
export function unescaped(spelling: string): string {
  return spelling.replace(/\\(.)/g, (_, character: string) => ('nt'.includes(character) ? ' ' : character));
}
