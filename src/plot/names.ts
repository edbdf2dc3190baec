import type { Range } from '../flatzinc/int-set.js';
import { INTRODUCED_PREFIX } from '../flatzinc/introduced-names.js';
import { type Model, type Scalar, Variable } from '../flatzinc/model.js';

export interface Dimension {
  readonly range: Range;
  /** The names of an enum's members, which count from 1. */
  readonly members?: readonly string[];
}

/** An array of the model, or with no dimensions, a single variable. */
export interface Named {
  readonly name: string;
  readonly elements: readonly (Scalar | undefined)[];
  readonly dimensions: readonly Dimension[];
}

export interface Name {
  readonly base: string;
  readonly indices: readonly string[];
}

interface Place {
  readonly owner: Named;
  readonly position: number;
}

const sizeOf = ({ range: [min, max] }: Dimension): number => max - min + 1;

function nameAt({ owner: { name, elements, dimensions }, position }: Place): Name {
  let stride = elements.length;
  const hasShape = dimensions.reduce((size, dimension) => size * sizeOf(dimension), 1) === stride;
  if (!hasShape) return { base: name, indices: [String(position + 1)] };
  const indices = dimensions.map((dimension) => {
    stride /= sizeOf(dimension);
    const index = dimension.range[0] + (Math.floor(position / stride) % sizeOf(dimension));
    return dimension.members?.[index - 1] ?? String(index);
  });
  return { base: name, indices };
}

/** Finds what the modeller called the start times that a constraint is given. */
export class Names {
  private readonly places = new Map<Variable, Place[]>();

  constructor({ outputs, arrays, variables }: Model, fromOutputModel: readonly Named[]) {
    const named: Named[] = [
      ...fromOutputModel,
      ...outputs.map(({ name, value, indexSets = Array.isArray(value) ? [[1, value.length]] : [] }) => ({
        name,
        elements: [value].flat(),
        dimensions: indexSets.map((range) => ({ range })),
      })),
      ...[...arrays].map(([name, elements]) => ({
        name,
        elements,
        dimensions: [{ range: [1, elements.length] as Range }],
      })),
      ...variables.map((variable) => ({ name: variable.name, elements: [variable], dimensions: [] })),
    ];
    for (const owner of named.filter(({ name }) => !name.startsWith(INTRODUCED_PREFIX))) {
      owner.elements.forEach((element, position) => {
        if (element instanceof Variable) this.places.set(element, [...this.placesOf(element), { owner, position }]);
      });
    }
  }

  /** A variable with several names gets the one from the array that holds most of the others. */
  of(starts: readonly Scalar[]): (Name | undefined)[] {
    const votes = new Map<Named, number>();
    const votesFor = ({ owner }: Place): number => votes.get(owner) ?? 0;
    for (const place of starts.flatMap((start) => this.placesOf(start))) votes.set(place.owner, votesFor(place) + 1);
    const places = starts.map((start) => this.placesOf(start).toSorted((a, b) => votesFor(b) - votesFor(a))[0]);
    nameConstants(starts, places);
    return places.map((place) => place && nameAt(place));
  }

  private placesOf(scalar: Scalar): Place[] {
    return (scalar instanceof Variable && this.places.get(scalar)) || [];
  }
}

/** The compiler turns a start that it can fix into a number. Its neighbour's array still shows which one it was. */
function nameConstants(starts: readonly Scalar[], places: (Place | undefined)[]): void {
  const follow = (at: number, step: number): void => {
    const [neighbour, next] = [places[at - step], places[at - 2 * step]];
    if (places[at] || !neighbour) return;
    const { owner, position } = neighbour;
    const strides = next?.owner === owner ? [position - next.position, step] : [step];
    const stride = strides.find((by) => owner.elements[position + by] === starts[at]);
    if (stride) places[at] = { owner, position: position + stride };
  };
  for (let at = 0; at < starts.length; at++) follow(at, 1);
  for (let at = starts.length - 1; at >= 0; at--) follow(at, -1);
}
