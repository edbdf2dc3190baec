import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { htmlReport } from '../../src/bench/report/html.js';
import { judge } from '../../src/bench/report/standings.js';
import { html, renderPage } from '../../src/plot/page.js';
import { folderWith, lacks } from '../support/machine.js';
import { feasible, optimal, result } from './support.js';

const awkward = `</script><!--<b id="made">'&`;

test('names stay text, in markup and in data', () => {
  const escaped = '&#60;/script&#62;&#60;!--&#60;b id=&#34;made&#34;&#62;&#39;&#38;';
  const body = html`<p>${[awkward, html`<i>${1}</i>`]}</p>`;
  const page = renderPage({ title: awkward, body, data: [awkward], draw: () => undefined });
  expect(page).toContain(`<title>${escaped}</title>`);
  expect(page).toContain(`<p>${escaped}<i>1</i></p>`);
  expect(JSON.parse(/id="page-data">(.*?)<\/script>/.exec(page)[1])).toEqual([awkward]);
});

test.skipIf(lacks('chromium'))('a browser draws the plots of the report', () => {
  const results = [
    result('a', optimal(5)),
    result(awkward, feasible(6)),
    result('a', { instance: awkward, ...optimal(1, 2) }),
  ];
  const folder = folderWith({ 'r.html': htmlReport(judge(results)) });
  const flags = ['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync'];
  flags.push(
    '--disable-background-networking',
    '--disable-component-update',
    `--user-data-dir=${join(folder, 'profile')}`,
  );
  if (process.getuid?.() === 0) flags.push('--no-sandbox');
  const url = pathToFileURL(join(folder, 'r.html')).href;
  const { stdout } = spawnSync('chromium', [...flags, '--dump-dom', url], { encoding: 'utf8', maxBuffer: 1e8 });

  const shown = stdout.slice(0, stdout.indexOf('<script'));
  const plots = shown.match(/<svg.*?<\/svg>/gs);
  expect(plots).toHaveLength(4);
  expect(plots[0]).toMatch(/<text[^>]*fill="#0072b2"[^>]*>2<\/text>/);
  for (const plot of plots) expect(plot).toContain('&lt;/script&gt;');
  expect(shown).not.toContain('<b id="made"');
});
