/** The number of conflicts allowed to each run, counted from 0. */
export type RestartPolicy = (run: number) => number;

export const never: RestartPolicy = () => Infinity;
export const constant =
  (scale: number): RestartPolicy =>
  () =>
    scale;
export const linear =
  (scale: number): RestartPolicy =>
  (run) =>
    scale * (run + 1);
export const geometric =
  (base: number, scale: number): RestartPolicy =>
  (run) =>
    scale * base ** run;

/** 1, 1, 2, 1, 1, 2, 4, ... times the scale. */
export const luby =
  (scale: number): RestartPolicy =>
  (run) => {
    for (let position = run + 1; ;) {
      const half = 2 ** Math.floor(Math.log2(position));
      if (position === 2 * half - 1) return scale * half;
      position -= half - 1;
    }
  };
