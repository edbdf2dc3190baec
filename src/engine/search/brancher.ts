export interface Brancher {
  /** Makes a decision, at a fixpoint. False if it has none left to make. */
  decide(): boolean;
}

/** Asks each brancher in turn. */
export function sequence(...branchers: readonly Brancher[]): Brancher {
  return {
    decide(): boolean {
      for (let i = 0; i < branchers.length; i++) if (branchers[i].decide()) return true;
      return false;
    },
  };
}

export const NO_DECISIONS: Brancher = { decide: () => false };
