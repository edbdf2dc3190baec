import { builtins } from './builtins.js';
import { calendars } from './calendars.js';
import { combinatorial } from './combinatorial.js';
import { scheduling } from './scheduling.js';
import { sequencing } from './sequencing.js';

/** For each predicate, a function that draws its arguments from a `Draft`. */
const CASES = { ...builtins, ...combinatorial, ...scheduling, ...calendars, ...sequencing };

/** Reified forms take the plain form's arguments and a Boolean. */
export function argumentMaker(name) {
  const plain = CASES[name.replace(/_(reif|imp)$/, '')];
  if (name in CASES || !plain) return CASES[name];
  return (d) => {
    const result = d.bool();
    return [...plain(d), result];
  };
}
