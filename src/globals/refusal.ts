import { MAX_VALUE } from '../engine/core/types.js';

/** Says why a constraint cannot be posted. The loader adds the file, the line and the predicate. */
export class Refusal extends Error {}

export const PAST_LIMIT = `past the limit of ±${MAX_VALUE}`;
