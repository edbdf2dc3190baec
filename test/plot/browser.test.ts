import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, lacks, tscumul } from '../support/machine.js';
import { solveFlatZinc, tankModel } from './support.js';

const awkward = '</script><b id=made>&amp;';

async function openOffline(file) {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true, viewport: { width: 1000, height: 1000 } });
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('request', (request) => request.isNavigationRequest() || troubles.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  return { page, troubles };
}

/** Runs in the browser: the level under the middle of each time, read off the line that is drawn. */
function drawnLevels(element, times) {
  const chart = window.echarts.getInstanceByDom(element);
  const line = element.querySelector('path[stroke-width="2"]');
  const points = Array.from({ length: line.getTotalLength() }, (_, length) => line.getPointAtLength(length));
  return times.map((time) => {
    const x = chart.convertToPixel({ xAxisIndex: 0 }, time + 0.5);
    const { y } = points.find((point) => Math.abs(point.x - x) < 1);
    return Math.round(chart.convertFromPixel({ yAxisIndex: 0 }, y));
  });
}

/** Runs in the browser: where a time and a row of the Gantt chart are in the window. */
function placeOf(element, point) {
  const [x, y] = window.echarts.getInstanceByDom(element).convertToPixel('grid', point);
  const { left, top } = element.getBoundingClientRect();
  return [left + x, top + y];
}

test.skipIf(lacks('chromium'))('a browser with no network draws the solution, and names stay text', async () => {
  const cwd = folderWith({ 'm.mzn': tankModel(awkward, `"${awkward}"`) });
  expect(await tscumul(['solve', 'm.mzn', '--plot', 'p.html'], { cwd })).toMatchObject({ status: 0 });
  const { page, troubles } = await openOffline(join(cwd, 'p.html'));
  const [gantt, curve] = [page.locator('#gantt'), page.locator('.curve')];

  expect(await curve.evaluate(drawnLevels, [0, 1, 2, 3, 4, 5, 6])).toEqual([1, 1, 1, 1, 2, 2, 5]);
  expect(await gantt.locator('text').allTextContents()).toContain(`start[${awkward}]`);
  expect(await page.locator('#absent span').allTextContents()).toEqual(['start[spare]']);
  expect(await page.locator('#history text').allTextContents()).toContain('bound');

  await page.mouse.move(...(await gantt.evaluate(placeOf, [4.5, 1])));
  await gantt.getByText('start 4, end 6, duration 2').waitFor();
  expect(await gantt.locator('b').textContent()).toBe(`start[${awkward}]`);
  expect(await page.locator('section h3').innerText()).toBe(`"${awkward}"\n2 at time 4, allowed 0 to 6`);

  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -500);
  const firstTime = (element) => window.echarts.getInstanceByDom(element).getOption().dataZoom[0].startValue;
  await expect.poll(() => curve.evaluate(firstTime), { timeout: 30_000 }).toBeGreaterThan(0);
  expect(await gantt.evaluate(firstTime)).toBeCloseTo(await curve.evaluate(firstTime));

  expect(await page.locator('#made').count()).toBe(0);
  expect(troubles).toEqual([]);
});

test.skipIf(lacks('chromium'))('it draws states, transitions, pauses and closed hours, and explains them', async () => {
  const flatZinc = `var 0..0: x; var 9..9: y;
    constraint tscumul_always_in_state([true, true], [x, y], [6, 2], [1, 2], [0, 2, 2, 0]);
    constraint tscumul_across_calendar(true, x, 6, 4, [0, 1, 4, 7, 9, 20]);
    constraint tscumul_within_calendar(true, y, 2, [0, 1, 4, 7, 9, 20]);
    solve satisfy;`;
  const cwd = folderWith({ 'm.fzn': flatZinc });
  expect(await solveFlatZinc(cwd, '--plot', 'p.html')).toMatchObject({ status: 0 });
  const { page, troubles } = await openOffline(join(cwd, 'p.html'));
  const gantt = page.locator('#gantt');

  for (const [point, text] of [
    [[1, 0], '1 task in state 1'],
    [[7, 0], 'transition from state 1 to 2'],
    [[3, 1], 'duration 6, paused for 2'],
    [[8.5, 1], 'start 8, end 9'],
  ]) {
    await page.mouse.move(...(await gantt.evaluate(placeOf, point)));
    await gantt.getByText(text).waitFor();
  }
  const legend = await page.getByText('Hover for values').innerText();
  expect(legend).toContain('Grey is closed.');
  expect(legend).not.toContain('Green');
  expect(troubles).toEqual([]);
});
