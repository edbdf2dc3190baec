import { Char, isDigit, startsName } from './chars.js';
import type { NameId } from './names.js';
import { Nesting } from './nesting.js';
import type { Scanner } from './scanner.js';
import type { Scope } from './scope.js';
import { SetBuilder, type Bound } from './set-builder.js';
import { Call, Reference, type Term } from './term.js';

/** The words of the grammar. They are interned first and in this order, so each is its own `NameId`. */
export const enum Word {
  True,
  False,
  Infinity,
  Union,
  Array,
  Of,
  Var,
  Set,
  Bool,
  Int,
  Float,
  Predicate,
  Constraint,
  Solve,
  Satisfy,
  Minimize,
  Maximize,
  OutputVar,
  OutputArray,
  VarIsIntroduced,
  DefinesVar,
  ExpressionName,
  ConstraintName,
}

const WORDS = `true false infinity union array of var set bool int float predicate constraint solve satisfy minimize
  maximize output_var output_array var_is_introduced defines_var mzn_expression_name mzn_constraint_name`.split(/\s+/);

/** The tag of an array literal. That of a call is its name. */
const ARRAY = -1;
const NO_ARGUMENTS: Term[] = [];

/** Parses the expressions of text FlatZinc. */
export class TextTerms {
  readonly sets = new SetBuilder();
  private readonly nesting: Nesting<Term>;
  private isInBraces = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly scope: Scope,
  ) {
    this.nesting = new Nesting(scanner);
    for (const word of WORDS) scanner.names.internText(word);
  }

  /** The next expression, or undefined if it is time to yield first. Asking again then carries on. */
  term(): Term | undefined {
    const { scanner, nesting } = this;
    while (!scanner.isPauseDue()) {
      let term = this.isInBraces ? this.member() : this.start();
      while (term !== undefined) {
        if (nesting.depth === 0) return term;
        nesting.push(term);
        const closer = nesting.tag === ARRAY ? Char.CloseBracket : Char.CloseParen;
        term = scanner.continuesList(closer) && !scanner.accept(closer) ? undefined : this.close();
      }
    }
    return undefined;
  }

  /** As `term`, for a constraint or an annotation: its name is not looked up, and it need not have arguments. */
  call(): Call | undefined {
    if (this.nesting.depth === 0) {
      const id = this.scanner.name();
      if (!this.scanner.accept(Char.OpenParen) || this.scanner.accept(Char.CloseParen)) {
        return new Call(id, NO_ARGUMENTS);
      }
      this.nesting.open(id);
    }
    return this.term() as Call | undefined;
  }

  /** Consumes the next token if it is this word. */
  acceptWord(word: Word): boolean {
    const { scanner } = this;
    if (scanner.peek() !== WORDS[word].charCodeAt(0)) return false;
    const { offset } = scanner;
    if (scanner.name() === word) return true;
    scanner.offset = offset;
    return false;
  }

  expectWord(word: Word): void {
    if (!this.acceptWord(word)) throw this.scanner.expected(`"${WORDS[word]}"`);
  }

  integer(): number {
    const { scanner } = this;
    scanner.peek();
    const { offset } = scanner;
    const value = scanner.number();
    if (typeof value !== 'number') throw scanner.expected('an index', offset);
    return value;
  }

  /** Reads an atom, or opens a list or a set and gives undefined. */
  private start(): Term | undefined {
    const { scanner } = this;
    const first = scanner.peek();
    if (isDigit(first) || first === Char.Minus || first === Char.Plus) return this.afterBound(scanner.number());
    if (startsName(first)) return this.afterName(scanner.offset, scanner.name());
    if (first === Char.Quote) return scanner.names.text(scanner.string());
    if (scanner.accept(Char.OpenBracket)) return this.open(ARRAY, Char.CloseBracket);
    if (!scanner.accept(Char.OpenBrace)) throw scanner.expected('a value');
    this.isInBraces = true;
    return undefined;
  }

  private afterName(offset: number, id: NameId): Term | undefined {
    const { scanner, scope } = this;
    if (id <= Word.Infinity) {
      scanner.offset = offset;
      return this.afterBound(this.bound());
    }
    const next = scanner.peek();
    if (next !== Char.OpenParen && next !== Char.OpenBracket) return scope.use(id, offset);
    scanner.offset++;
    if (next === Char.OpenParen) return this.open(id, Char.CloseParen);
    const element = new Reference(id, offset, this.integer());
    scanner.expect(Char.CloseBracket);
    return scope.find(element) ?? element;
  }

  private open(tag: number, closer: Char): Term | undefined {
    this.nesting.open(tag);
    return this.scanner.accept(closer) ? this.close() : undefined;
  }

  private close(): Term {
    const { tag } = this.nesting;
    const items = this.nesting.close();
    return tag === ARRAY ? items : new Call(tag, items);
  }

  private bound(): Bound {
    if (this.acceptWord(Word.True)) return true;
    return this.acceptWord(Word.False) ? false : this.scanner.number();
  }

  private afterBound(bound: Bound): Term | undefined {
    if (!this.scanner.acceptDouble(Char.Dot)) return bound;
    this.sets.add(bound, this.bound());
    return this.afterSet();
  }

  /** Reads one member of a set in braces. */
  private member(): Term | undefined {
    if (!this.scanner.accept(Char.CloseBrace)) {
      const member = this.bound();
      this.sets.add(member, member);
      if (this.scanner.continuesList(Char.CloseBrace)) return undefined;
    }
    this.isInBraces = false;
    return this.afterSet();
  }

  /** MiniZinc writes a set with gaps and an open end as `-infinity..3 union {5} union 7..infinity`. */
  private afterSet(): Term | undefined {
    while (this.acceptWord(Word.Union)) {
      this.isInBraces = this.scanner.accept(Char.OpenBrace);
      if (this.isInBraces) return undefined;
      const min = this.bound();
      if (!this.scanner.acceptDouble(Char.Dot)) throw this.scanner.expected('".."');
      this.sets.add(min, this.bound());
    }
    return this.sets.finish();
  }
}
