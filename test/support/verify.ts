import { expect } from 'vitest';
import { bruteForce, canonical } from './brute-force.js';
import { toText } from './draft.js';
import { checkExplanations } from './explanations.js';
import { solve } from './solve.js';

/** Multiplies the number of seeds, for a longer hunt: `EFFORT=100 npm test`. */
export const EFFORT = Number(process.env.EFFORT ?? 1);

/** Lets a hunt carry on where another left off. */
export const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);

/** Runs `check`, and names the model if that fails. */
export function about(model, seed, check) {
  try {
    return check();
  } catch (error) {
    error.message += `\nseed ${seed}:\n${toText(model)}`;
    throw error;
  }
}

/** The solver finds exactly the expected solutions, each once, and its explanations are implied. */
export function verify(model, seed, expected = bruteForce(model)) {
  return about(model, seed, () => {
    const explanations = checkExplanations(model, expected, seed);
    expect(canonical(solve(model, { seed }).solutions)).toEqual(canonical(expected));
    return { solutions: expected.length, explanations };
  });
}
