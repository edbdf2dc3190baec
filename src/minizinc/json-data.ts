import { decodeText } from '../flatzinc/decode.js';
import { InputError } from '../flatzinc/input-error.js';
import { readSource } from '../flatzinc/source.js';

/** Strings and comments, to be passed over, and numbers. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|\/\*[^]*?\*\/|-?\d[\d.eE+-]*/g;

/** MiniZinc 2.10 silently cuts the integers of JSON data to 32 bits, and would solve another problem. */
export function checkJsonData(file: string): void {
  const text = decodeText(readSource(file), file);
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (!/^-?\d+$/.test(token) || Number(token) === (Number(token) | 0)) continue;
    const line = text.slice(0, index).split('\n').length;
    throw new InputError(file, `MiniZinc cuts JSON integers to 32 bits; give ${token} in a .dzn file or with -D`, line);
  }
}
