import { expect, test } from 'vitest';
import { missingFlags, planJobs } from '../../src/bench/run/plan.js';
import { slurmShard } from '../../src/bench/run/shard.js';
import { refereesFor } from '../../src/bench/run/solvers.js';

const ours = { id: 'org.tscumul.tscumul', name: 'tscumul', selector: 'tscumul', stdFlags: ['-f', '-p', '-r'] };
const peer = { id: 'org.example.peer', name: 'peer', selector: 'peer', stdFlags: [] };
const instance = (name, peerModel?) => ({ problem: 'p', instance: name, model: { name: 'm' }, peerModel });
const settings = { timeLimit: 1.5, threads: [1], freeSearch: false, shard: { index: 1, count: 1 } };

test('other solvers run the peer model, and skip an instance without one', () => {
  const jobs = planJobs([instance('a', { name: 'standard' }), instance('b')], [ours, peer], settings);
  expect(jobs.map(({ run, model }) => `${run.instance} ${run.solver.name} ${model.name}`)).toEqual([
    'a tscumul m',
    'a peer standard',
    'b tscumul m',
  ]);
});

test('a solver gets, and is recorded with, only the flags that it takes', () => {
  const wanted = { ...settings, threads: [1, 2], freeSearch: true, seeds: [7] };
  const jobs = planJobs([instance('a', {})], [ours, peer], wanted);
  expect(jobs.map(({ run, flags }) => [flags.join(' '), run.threads, run.freeSearch])).toEqual([
    ['--solver tscumul --time-limit 1500 -f -p 1 -r 7', 1, true],
    ['--solver tscumul --time-limit 1500 -f -p 2 -r 7', 2, true],
    ['--solver peer --time-limit 1500', 1, false],
  ]);
  expect([missingFlags(ours, wanted), missingFlags(peer, wanted)]).toEqual([[], ['-f', '-p', '-r']]);
});

test('shards cover every run once, and keep rivals together', () => {
  const instances = ['a', 'b'].map((name) => instance(name, {}));
  const shards = [1, 2, 3].map((index) =>
    planJobs(instances, [ours, peer], { ...settings, seeds: [1, 2], shard: { index, count: 3 } })
      .map(({ run }) => run.instance + run.seed)
      .join(' '),
  );
  expect(shards).toEqual(['a1 a1 b2 b2', 'b1 b1', 'a2 a2']);
});

test("the shard follows Slurm's array", () => {
  const slurm = (values) =>
    slurmShard(
      Object.fromEntries(Object.entries(values).map(([key, value]) => [`SLURM_ARRAY_TASK_${key}`, `${value}`])),
    );
  expect(slurm({})).toBeUndefined();
  expect(slurm({ ID: 0, MIN: 0, MAX: 3, COUNT: 4, STEP: 1 })).toEqual({ index: 1, count: 4 });
  expect(slurm({ ID: 4, MIN: 1, MAX: 4, COUNT: 4 })).toEqual({ index: 4, count: 4 });
  expect(slurm({ ID: 20, MIN: 10, MAX: 30, COUNT: 3, STEP: 10 })).toEqual({ index: 2, count: 3 });
  expect(() => slurm({ ID: 2, MIN: 1, MAX: 7, COUNT: 3, STEP: 1 })).toThrow('give --shard I/N');
});

test('no build of a solver referees its own solutions', () => {
  const installed = ['org.tscumul.tscumul', 'org.gecode.gist', 'org.minizinc.chuffed', 'org.gecode.gecode'].map(
    (id) => ({ id }),
  );
  expect(refereesFor({ id: 'org.chuffed.chuffed' }, installed)).toEqual(['org.gecode.gecode', 'org.tscumul.tscumul']);
  expect(refereesFor({ id: 'org.tscumul.old' }, installed)).toEqual(['org.gecode.gecode', 'org.minizinc.chuffed']);
});
