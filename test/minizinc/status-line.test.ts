import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { StatusLine } from '../../src/cli/status-line.js';

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(process, 'uptime').mockReturnValue(2);
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function onTerminal(columns) {
  const written = [];
  const status = new StatusLine({ columns, write: (text) => written.push(text) }, () => 'solving');
  const tick = () => (vi.advanceTimersToNextTimer(), written.splice(0).join(''));
  return { status, written, tick };
}

test('shows the latest progress, and leaves other lines to be printed', () => {
  const { status, tick } = onTerminal(80);
  expect(tick()).toBe('solving  2.0 s\x1b[K\r');
  expect(status.take('% 0.50 s  found by free search')).toBe(true);
  expect(tick()).toBe('solving  2.0 s  solution found\x1b[K\r');
  expect(status.take('% 1.23 s  objective 42  bound 37  gap 11.9%  found by free search')).toBe(true);
  expect(tick()).toBe('solving  2.0 s  objective 42  bound 37  gap 11.9%\x1b[K\r');
  expect(status.take('% 1.30 s  objective 42  bound 40  gap 4.8%')).toBe(true);
  expect(status.take('% a warning')).toBe(false);
  expect(tick()).toBe('solving  2.0 s  objective 42  bound 40  gap 4.8%\x1b[K\r');
});

test('never wraps, never overwrites other output, and leaves nothing behind', () => {
  const { status, written, tick } = onTerminal(8);
  expect(tick()).toBe('solving\x1b[K\r');
  status.makeWayFor('half a line');
  expect(tick()).toBe('\x1b[K');
  status.makeWayFor('\n');
  expect(tick()).toBe('solving\x1b[K\r');
  status.close();
  expect(written).toEqual(['\x1b[K']);
  expect(vi.getTimerCount()).toBe(0);
});
