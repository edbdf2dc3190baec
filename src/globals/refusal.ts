/** Says why a constraint cannot be posted. The loader adds the file, the line and the predicate. */
export class Refusal extends Error {}
