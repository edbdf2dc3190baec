import type { Domains } from '../../../core/domains.js';
import type { Jobs, Use } from '../../model/jobs.js';
import type { Room } from '../../model/room.js';
import type { Resource, Schedule } from '../../model/schedule.js';
import { LevelRoom } from './room.js';

/** A height in a room. Its times count from the job's start, and `to` may be infinite. */
export interface Demand {
  readonly room: Room;
  readonly from: number;
  readonly to: number;
  readonly height: number;
  /** The task's position on the resource. */
  readonly position: number;
}

/** A job's place. */
export interface Booking {
  readonly mode: number;
  readonly start: number;
  readonly duration: number;
  readonly demands: readonly Demand[];
}

/** Where the jobs are, and the room that they leave. */
export class Bookings {
  /** By resource. One that holds within a window that can move has none, and is left to the engine. */
  readonly rooms: readonly (Room | undefined)[];
  readonly of: (Booking | undefined)[];
  private readonly domains: Domains;
  /** No job starts before this. */
  private readonly origin: number;

  constructor(
    { engine, resources }: Schedule,
    private readonly description: Jobs,
  ) {
    this.domains = engine.domains;
    this.rooms = resources.map((resource) => resource.newRoom?.() ?? roomOf(engine.domains, resource));
    this.origin = description.jobs.reduce(
      (time, { modes }) => Math.min(time, engine.domains.min(modes[0].start)),
      Infinity,
    );
    this.of = description.jobs.map(() => undefined);
  }

  /** Leaves only what cannot move. Unless it `mindsDrains`, a stock that fixed steps drain holds no job back. */
  clear(mindsDrains = true): void {
    this.of.fill(undefined);
    for (const room of this.rooms) room?.clear();
    for (const use of this.description.background) {
      const start = this.domains.min(use.task.interval.start);
      for (const { room, from, to, height, position } of this.demandsOf([use], start)) {
        room.add(start + from, start + to, height, position);
        if (to === Infinity && height > 0 && !mindsDrains && start > this.origin) room.isMinded = false;
      }
    }
  }

  /** What the present ones of these activities need at least, as the engine has them now, if they begin at `start`. */
  demandsOf(uses: readonly Use[], start: number): Demand[] {
    const { domains } = this;
    const demands: Demand[] = [];
    for (const { task, height, resource, position } of uses) {
      const room = this.rooms[resource];
      if (!room || domains.min(height) === 0 || !domains.isTrue(task.presence)) continue;
      const length = Math.max(domains.min(task.duration), task.isEndless ? 0 : task.end.min(domains) - start);
      if (task.isEndless || length > 0 || room.mindsEmptyTasks)
        demands.push({
          room,
          from: task.followsInterval ? length : 0,
          to: task.isEndless ? Infinity : length,
          height: domains.min(height),
          position,
        });
    }
    return demands;
  }

  book(job: number, booking: Booking): void {
    const { start, demands } = (this.of[job] = booking);
    for (const { room, from, to, height, position } of demands) {
      room.add(start + from, start + to, height, position);
      if (to === Infinity) room.frontier = Math.max(room.frontier, start + from);
    }
  }

  cancel(job: number): void {
    const booking = this.of[job];
    this.of[job] = undefined;
    if (!booking) return;
    for (const { room, from, to, height, position } of booking.demands)
      room.add(booking.start + from, booking.start + to, -height, position);
  }

  isOverloaded({ start, demands }: Booking): boolean {
    return demands.some(
      ({ room, from, to, height, position }) => height > 0 && room.isOverloaded(start + from, start + to, position),
    );
  }

  /** How many of the jobs that have to run have no place. */
  unplaced(): number {
    return this.description.jobs.filter(({ isOptional }, job) => !isOptional && !this.of[job]).length;
  }

  overload(): number {
    return this.rooms.reduce((sum, room) => sum + (room?.overload() ?? 0), 0);
  }

  /** The work that the rooms have done since the last call. */
  takeSteps(): number {
    let steps = 0;
    for (const room of this.rooms) {
      if (!room) continue;
      steps += room.steps;
      room.steps = 0;
    }
    return steps;
  }
}

/** The earliest start from `start` on at which all the demands fit; infinite if there is none. */
export function earliestFit(demands: readonly Demand[], start: number): number {
  for (let i = 0, fitting = 0; fitting < demands.length && start < Infinity; i = (i + 1) % demands.length) {
    const { room, from, to, height, position } = demands[i];
    const fit = height > 0 ? room.earliestFit(start + from, to - from, height, position) - from : start;
    fitting = fit > start ? 1 : fitting + 1;
    start = fit;
  }
  return start;
}

function roomOf(domains: Domains, { activities, capacity }: Resource): Room | undefined {
  if (activities.every(({ covers }) => covers)) return new LevelRoom(domains.max(capacity), -Infinity, Infinity);
  const window = activities.find(({ covers }) => covers)?.task;
  if (!window || !domains.isTrue(window.presence) || window.start.max(domains) >= window.end.min(domains))
    return undefined;
  return new LevelRoom(domains.max(capacity), window.start.max(domains), window.end.min(domains));
}
