import type { DeclaredType, DeclaredTypes } from './declared-types.js';

/** A type at some place in the data. */
export interface Wanted extends DeclaredType {
  /** A row of an array, which may be given flat; or a range in a set, which may be a single member. */
  readonly mayBeFlat?: boolean;
}

/** A list or an object that has begun and not ended. */
interface Level {
  readonly type: DeclaredType | undefined;
  /** The position in a list, or the key in an object; undefined where a key comes next. */
  at: number | string | undefined;
  readonly keys: Set<string>;
}

/** Follows the tokens of JSON data, to know of each value where it is and what type the model wants there. */
export class JsonPlace {
  private readonly levels: Level[] = [];

  constructor(private readonly types: DeclaredTypes) {}

  /** Moves to a token, and says what it is. A value may be a whole list or object, which is then to be entered. */
  pass(token: string): 'value' | 'key' | 'repeated key' | 'punctuation' {
    const level = this.levels.at(-1);
    if (!level) return 'value';
    if (token === ']' || token === '}') {
      this.levels.pop();
      return 'punctuation';
    }
    if (token === ',') {
      level.at = typeof level.at === 'number' ? level.at + 1 : undefined;
      return 'punctuation';
    }
    if (level.at !== undefined) return 'value';
    level.at = token.slice(1, -1);
    const isRepeated = level.keys.has(level.at) && this.type !== undefined;
    level.keys.add(level.at);
    return isRepeated ? 'repeated key' : 'key';
  }

  enter(token: string): void {
    if (token !== '[' && token !== '{') return;
    this.levels.push({ type: this.type, at: token === '[' ? 0 : undefined, keys: new Set() });
  }

  /** Undefined where the model has no such name, or the form is one that we leave to MiniZinc. */
  get type(): Wanted | undefined {
    const level = this.levels.at(-1);
    if (!level) return { type: 'record', field_types: this.types };
    const { type, at = '' } = level;
    if (!type) return undefined;
    const isList = typeof at === 'number';
    if (type.dim && isList) return { ...type, dim: type.dim - 1, mayBeFlat: true };
    if (type.set && isList) return { ...type, set: false, dim: 1, mayBeFlat: true };
    if (type.set) return at === 'set' ? { ...type, dim: 0 } : undefined;
    return type.field_types && Object.hasOwn(type.field_types, at) ? type.field_types[at] : undefined;
  }

  /** Such as `tasks[2].duration`, with positions counted from 1. */
  toString(): string {
    return this.levels
      .map(({ at }, depth) => (typeof at === 'number' ? `[${at + 1}]` : depth > 0 ? `.${at}` : at))
      .join('');
  }
}
