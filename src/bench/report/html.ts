import { html, type Html, renderPage } from '../../plot/page.js';
import { isClosed } from '../result.js';
import { type ChartData, drawCharts } from './charts.js';
import { chargedSeconds } from './measures.js';
import { overview } from './overview.js';
import type { Standings } from './standings.js';
import { asCell, contradictionTables, instanceTable, scoreTable, type Table, troubleTables } from './tables.js';

const style = `
  dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 20px; margin: 16px 0 0; padding: 14px 18px;
    border-radius: 8px; background: #f5f7fa; font-size: 14px; }
  dt { font-weight: 600; }
  dd { margin: 0; color: #3e4c59; }
  tbody { border-bottom: 1px solid #d9e0e7; }
  tbody tr:hover { background: #f5f7fa; }
  td { vertical-align: top; }
  .note { white-space: pre-line; }
  .table { overflow-x: auto; }
  .figure { text-align: right; }
  td.figure, .grouped td:first-child { white-space: nowrap; }
  .grouped td:first-child { font-weight: 600; }
  .ahead { background: #e1effa; }
  .behind { background: #fdeedc; }
  .wrong, .alarm h2 { color: #b3261e; font-weight: 600; }
  .alarm { margin-top: 24px; padding: 14px 18px; border: 1px solid #efb8b4; border-radius: 8px; background: #fef5f4; }
  .alarm h2 { margin: 0; }
  .alarm tbody { border: 0; }
  #cactus { height: 380px; }
  .scatters { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); gap: 16px; }
  .scatters > div { min-width: 0; aspect-ratio: 1; max-height: 480px; }`;

function tableHtml({ title, note, headings, textColumns, groups }: Table): Html {
  const kind = (column: number): string => (column < textColumns ? 'text' : 'figure');
  const bodies = groups.map((rows) => {
    const lines = rows.map((row) => {
      const cells = row
        .map(asCell)
        .map(({ text, tone = '' }, at) => html`<td class="${kind(at)} ${tone}">${text}</td>`);
      return html`<tr>
        ${cells}
      </tr>`;
    });
    return html`<tbody>
      ${lines}
    </tbody>`;
  });
  return html`<h2>${title}</h2>
    <p class="note">${note}</p>
    <div class="table">
      <table class="${textColumns < headings.length ? 'grouped' : ''}">
        <thead>
          <tr>
            ${headings.map((heading, at) => html`<th class="${kind(at)}">${heading}</th>`)}
          </tr>
        </thead>
        ${bodies}
      </table>
    </div>`;
}

function headToHead(labels: string[]): Html {
  const options = labels.map((label) => html`<option>${label}</option>`);
  return html`<h2>Head to head</h2>
    <p>
      <select id="across" aria-label="Solver on the horizontal axis">
        ${options}
      </select>
      against
      <select id="up" aria-label="Solver on the vertical axis">
        ${options}
      </select>
      &ensp;A point is an instance, coloured by the solver that did better. Hover over it for its name.
    </p>
    <div class="scatters">
      <div id="seconds"></div>
      <div id="gap"></div>
      <div id="integral"></div>
    </div>`;
}

function chartData({ entrants, heats }: Standings): ChartData {
  return {
    labels: entrants.map(({ label }) => label),
    timeLimit: Math.max(...entrants.map(({ timeLimit }) => timeLimit)),
    heats: heats.map(({ instance, entries }) => ({
      instance,
      runs: entries.map((entry) =>
        entry
          ? {
              closed: isClosed(entry.counted),
              seconds: chargedSeconds(entry.counted),
              gap: entry.primalGap === undefined ? undefined : 100 * entry.primalGap,
              integral: entry.primalIntegral,
            }
          : null,
      ),
    })),
  };
}

export function htmlReport(standings: Standings): string {
  const data = chartData(standings);
  const title = `Benchmark of ${new Intl.ListFormat('en-GB').format(data.labels)}`;
  const body = html`<h1>${title}</h1>
    <dl>
      ${overview(standings).map(
        ([heading, text]) =>
          html`<dt>${heading}</dt>
            <dd>${text}</dd>`,
      )}
    </dl>
    ${contradictionTables(standings).map((table) => html`<section class="alarm">${tableHtml(table)}</section>`)}
    ${tableHtml(scoreTable(standings))}
    <h2>Closed over time</h2>
    <p>How many runs each solver closed within a given time, compilation included. Higher is better.</p>
    <div id="cactus"></div>
    ${data.labels.length > 1 ? headToHead(data.labels) : ''}
    ${[...troubleTables(standings), instanceTable(standings)].map(tableHtml)}`;
  return renderPage({ title, body, style, data, draw: drawCharts });
}
