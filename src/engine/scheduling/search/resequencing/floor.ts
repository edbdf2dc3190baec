import type { Jobs, Use } from '../../model/jobs.js';
import { isPlain, type Schedule } from '../../model/schedule.js';
import { Bay, NONE } from './bay.js';
import type { Place, Way } from './shop.js';

/** Whether there are only machines, or else states, whose tasks take room as pulses do. */
export function isSequential({ engine: { domains }, resources }: Schedule): boolean {
  if (resources.every(({ isMachine }) => isMachine)) return true;
  return (
    resources.some(({ isMachine, setups }) => setups && !isMachine) &&
    resources.every(
      (resource) =>
        isPlain(domains, resource) &&
        domains.isFixed(resource.capacity) &&
        resource.activities.every(({ task }) => !task.isEndless),
    )
  );
}

/** The resources as the machines of a shop. Those that are used together make one bay, numbered as the first of them. */
export class Floor {
  /** By resource, those of its machine. */
  private readonly groups: number[][];

  constructor(
    private readonly schedule: Schedule,
    { jobs }: Jobs,
  ) {
    const groups = (this.groups = schedule.resources.map((_, resource) => [resource]));
    for (const { uses } of jobs.flatMap(({ modes }) => modes)) {
      for (const { resource } of uses) {
        const [own, first] = [groups[resource], groups[uses[0].resource]];
        if (own !== first) for (const member of own) (groups[member] = first).push(member);
      }
    }
  }

  /** Whether each machine is on its own, and no bay has two states. */
  get isSimple(): boolean {
    const { resources } = this.schedule;
    return resources.every(
      ({ isMachine, setups }, r) =>
        !(isMachine || setups) ||
        this.groups[r].every((other) => other === r || !(isMachine || resources[other].setups)),
    );
  }

  /** Where these activities take place, as the engine has them now. Undefined unless they are one settled operation. */
  placeOf(uses: readonly Use[]): Place | undefined {
    const { engine, resources } = this.schedule;
    const { domains } = engine;
    if (uses.length === 0) return undefined;
    const group = this.groups[uses[0].resource];
    const duration = domains.min(uses[0].task.duration);
    const isSettled = ({ task }: Use): boolean =>
      domains.isFixed(task.duration) && domains.min(task.duration) === duration;
    if (duration <= 0 || !uses.every(isSettled) || new Set(uses.map(({ resource }) => resource)).size < uses.length)
      return undefined;
    const heightOn = (r: number): number =>
      uses.reduce((sum, { resource, height }) => sum + (resource === r ? domains.min(height) : 0), 0);
    return {
      machine: group[0],
      position:
        uses.find(({ resource }) => resources[resource].isMachine || resources[resource].setups)?.position ?? NONE,
      duration,
      heights: this.limitsOf(group).map(heightOn),
    };
  }

  /** By machine. */
  bays(ways: readonly Way[]): (Bay | undefined)[] {
    const { engine, resources } = this.schedule;
    const longest = resources.map(() => 0);
    for (const { machine, duration } of ways) longest[machine] = Math.max(longest[machine], duration);
    return this.groups.map((group, r) => {
      if (resources[r].isMachine || group[0] !== r) return undefined;
      const capacities = this.limitsOf(group).map((member) => engine.domains.max(resources[member].capacity));
      return new Bay(capacities, group.map((member) => resources[member].setups).find(Boolean), longest[r]);
    });
  }

  /** The resources whose capacity can be reached. */
  private limitsOf(group: readonly number[]): number[] {
    return group.filter((r) => {
      const { isMachine, newRoom } = this.schedule.resources[r];
      return !isMachine && !newRoom;
    });
  }
}
