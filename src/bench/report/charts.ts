import type { ECharts, EChartsOption } from 'echarts';
import type { Charts } from '../../plot/page.js';

interface ChartRun {
  closed: boolean;
  seconds: number;
  /** The final primal gap, in percent. */
  gap?: number;
  integral?: number;
}

export interface ChartData {
  labels: string[];
  timeLimit: number;
  heats: { instance: string; runs: (ChartRun | null)[] }[];
}

/** Draws the cactus and scatter plots. It runs in the browser, so all that it uses is inside it. */
export function drawCharts(charts: Charts, { labels, timeLimit, heats }: ChartData): void {
  // Okabe and Ito's colours stay distinct for colour-blind readers.
  const palette = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
  const grey = '#9aa5b1';
  const colour = (entrant: number): string => palette[entrant % palette.length];
  const round = (value: number): string => String(Number(value.toPrecision(3)));
  const escape = charts.format.encodeHTML;

  const fastest = heats
    .flatMap(({ runs }) => runs)
    .reduce((least, run) => Math.min(least, run?.seconds || least), timeLimit / 10);
  const earliest = 10 ** Math.floor(Math.log10(fastest));
  const axis = { nameLocation: 'middle', nameGap: 30, splitLine: { lineStyle: { color: '#edf0f4' } } } as const;
  const decades = Array.from({ length: Math.log10(timeLimit / earliest) + 2 }, (_, power) => earliest * 10 ** power);
  const customValues = decades.flatMap((decade) => [decade, 2 * decade, 5 * decade]).filter((at) => at <= timeLimit);
  const timeAxis = {
    type: 'log',
    min: earliest,
    max: timeLimit,
    axisTick: { customValues },
    axisLabel: { customValues, formatter: round, hideOverlap: true },
  } as const;

  function show(id: string, option: EChartsOption): void {
    const element = document.getElementById(id) as HTMLElement;
    let chart: ECharts | undefined = charts.getInstanceByDom(element);
    if (!chart) {
      chart = charts.init(element, null, { renderer: 'svg' });
      new ResizeObserver(() => chart?.resize()).observe(element);
    }
    chart.setOption({ animation: false, ...option }, true);
  }

  function drawCactus(): void {
    const series = labels.map((name, entrant) => {
      const closed = heats
        .flatMap(({ instance, runs: { [entrant]: run } }) => (run?.closed ? [{ instance, seconds: run.seconds }] : []))
        .sort((a, b) => a.seconds - b.seconds);
      const steps = closed.map(({ instance, seconds }, at) => ({
        value: [Math.max(seconds, earliest), at + 1],
        tooltip: { formatter: () => `${escape(instance)}<br>${escape(name)}: ${round(seconds)} s` },
      }));
      const [start, end] = [
        [earliest, 0],
        [timeLimit, closed.length],
      ].map((value) => ({ value, symbol: 'none' }));
      const endLabel = {
        show: true,
        color: colour(entrant),
        fontWeight: 'bold',
        formatter: String(closed.length),
      } as const;
      const look = { type: 'line', step: 'end', symbol: 'circle', symbolSize: 6, color: colour(entrant) } as const;
      return { ...look, name, endLabel, data: [start, ...steps, end] };
    });
    show('cactus', {
      legend: { top: 0, type: 'scroll' },
      tooltip: { confine: true },
      grid: { left: 56, right: 40, top: 40, bottom: 48 },
      xAxis: { ...axis, ...timeAxis, name: 'seconds' },
      yAxis: { ...axis, name: 'closed', minInterval: 1 },
      series,
    });
  }

  function drawScatter(measure: 'seconds' | 'gap' | 'integral', title: string, across: number, up: number): void {
    const pairs = heats.flatMap(({ instance, runs }) => {
      const [x, y] = [runs[across]?.[measure], runs[up]?.[measure]];
      return x === undefined || y === undefined ? [] : [{ instance, x, y }];
    });
    const largest = pairs.reduce((most, { x, y }) => Math.max(most, x, y), 0) || 1;
    const magnitude = 10 ** Math.floor(Math.log10(largest));
    const linear = {
      type: 'value',
      min: 0,
      max: Math.ceil(largest / magnitude) * magnitude,
      axisLabel: { formatter: round },
    } as const;
    const scale = measure === 'seconds' ? timeAxis : linear;
    const nameAxis = (entrant: number): object => ({
      ...axis,
      ...scale,
      name: labels[entrant],
      nameTextStyle: { color: colour(entrant), fontWeight: 'bold' },
    });
    const data = pairs.map(({ instance, x, y }) => ({
      value: [Math.max(x, scale.min), Math.max(y, scale.min)],
      itemStyle: { color: x === y ? grey : colour(x < y ? across : up), opacity: 0.7 },
      tooltip: {
        formatter: () =>
          [instance, `${labels[across]}: ${round(x)}`, `${labels[up]}: ${round(y)}`].map(escape).join('<br>'),
      },
    }));
    const diagonal = [scale.min, scale.max].map((end) => [end, end]);
    show(measure, {
      title: { text: title, left: 'center', top: 4, textStyle: { fontSize: 14 } },
      tooltip: { confine: true },
      grid: { left: 56, right: 28, top: 36, bottom: 48 },
      xAxis: nameAxis(across),
      yAxis: nameAxis(up),
      series: [
        {
          type: 'line',
          data: diagonal,
          silent: true,
          symbol: 'none',
          lineStyle: { color: grey, width: 1, type: 'dashed' },
        },
        { type: 'scatter', data, symbolSize: 9, clip: false },
      ],
    });
  }

  drawCactus();
  if (labels.length < 2) return;
  const [across, up] = ['across', 'up'].map((id) => document.getElementById(id) as HTMLSelectElement);
  const drawScatters = (): void => {
    drawScatter('seconds', 'Seconds to close, or the limit', across.selectedIndex, up.selectedIndex);
    drawScatter('gap', 'Final primal gap, %', across.selectedIndex, up.selectedIndex);
    drawScatter('integral', 'Primal integral, seconds', across.selectedIndex, up.selectedIndex);
  };
  up.selectedIndex = 1;
  across.onchange = up.onchange = drawScatters;
  drawScatters();
}
