import { type Scalar, type Solution, type Value, valueOf } from '../flatzinc/model.js';
import { type Band, bandsOf, loadsOf, type Step, stepsOf, type Stretch, stretchOf, type Values } from './curves.js';
import { type Gantt, ganttOf } from './gantt.js';
import type { Structure } from './structure.js';

export interface Curve {
  readonly title: string;
  readonly steps: Step[];
  readonly bands: Band[];
}

/** One solution, as plain data for the browser. */
export interface Picture {
  /** The times that are drawn. */
  readonly axis: Stretch;
  readonly gantt: Gantt;
  readonly curves: Curve[];
}

export interface Progress {
  readonly seconds: number;
  readonly objective: number | undefined;
  readonly bound: number | undefined;
}

/** The share of the axis that is added after the last event, to show the final levels. */
const MARGIN = 0.03;

function valuesOf(solution: Solution): Values {
  const value = (scalar: Scalar): Value => valueOf(scalar, solution);
  const int = (scalar: Scalar): number => value(scalar) as number;
  return {
    int,
    span: ({ present, start, duration }) => ({ present: !!value(present), start: int(start), duration: int(duration) }),
  };
}

function axisOver(times: readonly number[]): Stretch {
  const first = times.reduce((a, b) => Math.min(a, b), times[0] ?? 0);
  const last = times.reduce((a, b) => Math.max(a, b), first);
  return [first, last + Math.max(1, Math.round(MARGIN * (last - first)))];
}

export function pictureOf(structure: Structure, solution: Solution): Picture {
  const { functions } = structure;
  const values = valuesOf(solution);
  const gantt = ganttOf(structure, values);
  const loads = functions.map((profile) => loadsOf(profile, values));
  const steps = loads.map((list) => stepsOf(list));
  const windows = functions.flatMap(({ limits }) => limits.flatMap(({ window }) => window ?? []));
  const axis = axisOver([
    ...gantt.bars.flatMap(([start, end]) => [start, end]),
    ...steps.flatMap((list) => list.map(([time]) => time)),
    ...windows.flatMap((window) => stretchOf(values.span(window)).flat()),
  ]);
  const counts = { function: 0, resource: 0 };
  const curves = functions.map((profile, i) => {
    const kind = profile.nodes ? 'function' : 'resource';
    const title = profile.title ?? `${kind} ${++counts[kind]}`;
    return { title, steps: steps[i], bands: bandsOf(profile, loads[i], values, axis) };
  });
  return { axis, gantt, curves };
}
