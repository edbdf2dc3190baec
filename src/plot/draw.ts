import type {
  CustomSeriesOption,
  CustomSeriesRenderItemAPI,
  CustomSeriesRenderItemReturn,
  ECharts,
  EChartsOption,
} from 'echarts';
import type { Band, Step, Stretch } from './curves.js';
import type { Bar, Gantt, Mark } from './gantt.js';
import type { Charts } from './page.js';
import type { Curve, Picture, Progress } from './picture.js';

type Api = CustomSeriesRenderItemAPI;
type Shape = CustomSeriesRenderItemReturn;

interface Data {
  readonly picture: Picture | undefined;
  readonly history: readonly Progress[];
  readonly seconds: number;
}

/** Draws the page of a solution. It runs in the browser, so all that it uses is inside it. */
export function drawSolution(charts: Charts, { picture, history, seconds }: Data): void {
  const palette = ['#3d85c6', '#e8913a', '#3aa68a', '#c977a8', '#8673c9', '#d9645a', '#4fb3d1', '#a39a3c', '#7b8794'];
  const [blue, orange, green, faint, ink] = ['#1f66a8', '#d55e00', '#2f9464', '#edf0f4', '#52606d'];
  const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
  const show = (value: number): string => value.toLocaleString('en');
  const quietAxis = {
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: faint } },
  };

  function chartIn(element: HTMLElement, option: EChartsOption, marks = 0): ECharts {
    // SVG stays sharp in print, but crawls with thousands of shapes.
    const chart = charts.init(element, null, { renderer: marks > 1000 ? 'canvas' : 'svg' });
    chart.setOption({ animation: false, textStyle: { fontFamily: 'system-ui, sans-serif' }, ...option });
    new ResizeObserver(() => chart.getWidth() !== element.clientWidth && chart.resize()).observe(element);
    return chart;
  }

  function drawTimeline({ axis: [first, last], gantt, curves }: Picture): void {
    const longestLabel = gantt.rows.reduce((length, label) => Math.max(length, label.length), 0);
    const left = Math.min(260, Math.max(70, 7.5 * longestLabel + 16));
    const grid = { left, right: 24, top: 10, bottom: 26, outerBoundsMode: 'none' } as const;
    const zoom = { filterMode: 'none', minValueSpan: 1 } as const;
    const xAxis = { ...quietAxis, min: first, max: last, minInterval: 1 };
    const timeAxis = {
      grid,
      xAxis: {
        ...xAxis,
        axisLabel: {
          hideOverlap: true,
          showMaxLabel: false,
          formatter: (time: number) => (Number.isInteger(time) ? show(time) : ''),
        },
      },
      dataZoom: { ...zoom, type: 'inside' },
    } as const;

    /** The pixels of a stretch of a row that are in view. */
    function placeOf(api: Api, [start, end]: Stretch, row: number): Record<'x' | 'y' | 'width' | 'pitch', number> {
      const [[from, y], [to]] = [api.coord([start, row]), api.coord([end, row])];
      const [x, right] = [Math.max(from, left), Math.min(to, api.getWidth() - grid.right)];
      return { x, y, width: Math.max(0, right - x), pitch: (api.size?.([0, 1]) as number[])[1] };
    }

    function strip(api: Api, [start, end, row]: Mark | Bar, share: number, style: object): Shape {
      const { x, y, width, pitch } = placeOf(api, [start, end], row);
      return { type: 'rect', shape: { x, y: y - (share * pitch) / 2, width, height: share * pitch }, style };
    }

    /** What gives a shape the first of the texts that fits in it. */
    function captioned(texts: string[], width: number, fill: string): object {
      const text = texts.find(({ length }) => width > 6.5 * length + 4);
      const textContent = text !== undefined && { type: 'text', style: { text, fill, fontSize: 11 } };
      return { textConfig: { position: 'inside' }, textContent };
    }

    /** Hollow, so that it is not taken for a task. */
    function stateShape(api: Api, state: Bar): Shape {
      const [start, end, row, group, , caption] = state;
      const stroke = palette[group % palette.length];
      const { width } = placeOf(api, [start, end], row);
      const box = strip(api, state, 0.7, { fill: `${stroke}22`, stroke, lineWidth: 1.5 });
      return { ...box, ...captioned([caption, String(group + 1)], width, '#1f2933') } as Shape;
    }

    /** A block for each stretch of work, on a pale strip if it pauses. The widest has the caption. */
    function barShape(api: Api, bar: Bar): Shape {
      const [start, end, row, group, , caption, pauses = []] = bar;
      const times = [start, ...pauses.flat(), end];
      const pieces = [...pauses, end].map((_, k) => placeOf(api, [times[2 * k], times[2 * k + 1]], row));
      const widest = pieces.reduce((a, b) => (b.width > a.width ? b : a));
      const colour = palette[group % palette.length];
      const blocks = pieces
        .filter((piece) => piece === widest || piece.width > 0)
        .map((piece) => {
          const { x, y, pitch } = piece;
          const height = Math.min(40, pitch > 6 ? 0.76 * pitch : pitch);
          const width = start === end ? 3 : Math.max(piece.width - (piece.width > 4 ? 1 : 0), 1);
          return {
            type: 'rect',
            shape: { x, y: y - height / 2, width, height, r: width > 6 ? 2 : 0 },
            // Slivers of many colours would blend to grey.
            style: { fill: width < 2 ? palette[0] : colour },
            ...captioned(piece === widest && height >= 10 ? [caption, caption.split(',')[0]] : [], width, '#fff'),
          };
        });
      if (pauses.length === 0) return blocks[0] as Shape;
      return { type: 'group', children: [strip(api, bar, 0.3, { fill: colour, opacity: 0.5 }), ...blocks] } as Shape;
    }

    function describe([start, end]: Mark | Bar, name: string, pauses: readonly Stretch[] = []): string {
      const paused = pauses.reduce((sum, [from, to]) => sum + to - from, 0);
      const times = `start ${show(start)}, end ${show(end)}, duration ${show(end - start)}`;
      return `<b>${charts.format.encodeHTML(name)}</b><br>${times}${paused ? `, paused for ${show(paused)}` : ''}`;
    }

    function layerOf<Item extends Mark | Bar>(
      items: readonly Item[],
      shapeOf: (api: Api, item: Item) => Shape,
      textOf: (item: Item) => string,
    ): CustomSeriesOption {
      return {
        type: 'custom',
        data: items.map(([start, end, row], index) => [start, end, row, index]),
        renderItem: (_, api) => shapeOf(api, items[api.value(3) as number]),
        tooltip: { formatter: ({ value }) => textOf(items[(value as number[])[3]]) },
        encode: { x: [0, 1], y: 2 },
        progressive: 0,
      };
    }

    function drawGantt({ rows, bars, states, changes, closed }: Gantt): ECharts {
      const hasLabels = rows[0] !== '';
      const rowHeight = Math.min(26, hasLabels ? Math.max(14, 560 / rows.length) : 300 / rows.length);
      const element = byId('gantt');
      element.style.height = `${rows.length * rowHeight + grid.top + grid.bottom}px`;
      const marks = (list: Mark[], share: number, fill: string): CustomSeriesOption =>
        layerOf(
          list,
          (api, mark) => strip(api, mark, share, { fill }),
          (mark) => describe(mark, mark[3]),
        );
      const axisLabel = {
        width: left - 12,
        overflow: 'truncate',
        color: '#1f2933',
        interval: hasLabels ? 0 : 'auto',
      } as const;
      return chartIn(
        element,
        {
          ...timeAxis,
          dataZoom: { ...timeAxis.dataZoom, filterMode: 'weakFilter' },
          // Shared rows that are empty in the zoomed stretch make room for the others.
          yAxis: {
            ...quietAxis,
            type: 'category',
            data: rows,
            inverse: true,
            axisLabel,
            max: hasLabels ? undefined : 'dataMax',
          },
          tooltip: {},
          series: [
            marks(closed, 1, '#dfe3e8'),
            layerOf(states, stateShape, (state) => describe(state, state[4])),
            marks(changes, 0.3, '#323f4b'),
            layerOf(bars, barShape, (bar) => describe(bar, bar[4], bar[6])),
          ],
        },
        bars.length + states.length + changes.length + closed.length,
      );
    }

    function drawCurve({ steps, bands, read }: Curve, element: HTMLElement): ECharts {
      const corners: Step[] = steps[0]?.[0] === first ? [...steps] : [[first, 0], ...steps];
      corners.push([last, corners[corners.length - 1][1]]);
      const levels = corners.map(([, level]) => level);
      const reach = levels.reduce((most, level) => Math.max(most, Math.abs(level)), 1);
      // A limit far from the curve would flatten it.
      const limits = bands.flatMap(([, , ...sides]) =>
        sides.filter((side) => side !== null && Math.abs(side) <= 5 * reach),
      ) as number[];
      const low = [...levels, ...limits].reduce((a, b) => Math.min(a, b), 0);
      const high = [...levels, ...limits].reduce((a, b) => Math.max(a, b), low + 1);
      const [min, max] = [low - 0.08 * (high - low), high + 0.12 * (high - low)];
      const within = (level: number): number => Math.min(max, Math.max(min, level));

      const renderItem: CustomSeriesOption['renderItem'] = ({ dataIndex }, api) => {
        const [from, to, lo, hi] = bands[dataIndex];
        const [[x1, top], [x2, bottom]] = [api.coord([from, within(hi ?? max)]), api.coord([to, within(lo ?? min)])];
        const [x, right] = [Math.max(x1, 0), Math.min(x2, api.getWidth())];
        const shape = { x, y: top, width: Math.max(0, right - x), height: Math.max(0, bottom - top) };
        const edges = [lo, hi]
          .filter((side) => side !== null && side === within(side))
          .map((side) => api.coord([from, side as number])[1])
          .map((y) => ({
            type: 'line' as const,
            shape: { x1: x, y1: y, x2: x + shape.width, y2: y },
            style: { stroke: green, lineDash: [5, 3] },
          }));
        return { type: 'group', children: [{ type: 'rect', shape, style: { fill: green, opacity: 0.11 } }, ...edges] };
      };
      const axisLabel = { showMinLabel: false, showMaxLabel: false };
      const isDense = steps.length > 300;
      return chartIn(
        element,
        {
          ...timeAxis,
          yAxis: {
            ...quietAxis,
            min,
            max,
            minInterval: 1,
            splitNumber: 4,
            axisLabel,
            splitLine: { ...quietAxis.splitLine, showMinLine: false, showMaxLine: false },
          },
          series: [
            { type: 'custom', renderItem, data: bands.map(([from]) => [from, 0]), clip: true, silent: true },
            {
              type: 'line',
              step: 'end',
              data: corners,
              symbol: 'none',
              silent: true,
              lineStyle: { color: blue, width: isDense ? 1 : 2 },
              areaStyle: { color: blue, opacity: 0.2 },
              markArea: {
                silent: true,
                itemStyle: { color: palette[1] },
                data: read.map(([from, to]) => [
                  { xAxis: from, yAxis: min },
                  { xAxis: to, yAxis: (min + 2 * low) / 3 },
                ]),
              },
            },
          ],
        },
        steps.length + bands.length + read.length,
      );
    }

    function allowed([, , lo, hi]: Band): string {
      if (lo === null) return `at most ${show(hi as number)}`;
      return hi === null ? `at least ${show(lo)}` : `${show(lo)} to ${show(hi)}`;
    }

    function reading({ steps, bands }: Curve, time: number): string {
      const [, level] = steps.findLast(([from]) => from <= time) ?? [time, 0];
      const band = bands.find(([from, to]) => from <= time && time < to);
      return `${show(level)} at time ${show(time)}${band ? `, allowed ${allowed(band)}` : ''}`;
    }

    const timeline = byId('timeline');
    const sections = [...timeline.querySelectorAll('section')];
    const slider = { ...zoom, type: 'slider', left, right: grid.right, top: 6, height: 18 } as const;
    const panels = [
      drawGantt(gantt),
      ...curves.map((curve, i) => drawCurve(curve, sections[i].querySelector('.curve') as HTMLElement)),
      chartIn(byId('zoom'), {
        grid,
        xAxis: { ...xAxis, show: false },
        yAxis: { show: false },
        dataZoom: { ...slider, showDetail: false, brushSelect: false },
      }),
    ];
    for (const panel of panels) {
      panel.on('datazoom', () => {
        const [{ start, end }] = panel.getOption().dataZoom as { start: number; end: number }[];
        for (const other of panels)
          if (other !== panel) other.dispatchAction({ type: 'dataZoom', start, end }, { silent: true });
      });
    }
    // The charts would take every turn of the wheel, and the page could not be scrolled.
    for (const type of ['wheel', 'mousewheel']) {
      timeline.addEventListener(type, (event) => (event as WheelEvent).ctrlKey || event.stopPropagation(), true);
    }

    function pointAt(x: number): void {
      const isInside = x >= left && x < timeline.clientWidth - grid.right;
      const time = Math.floor(panels[0].convertFromPixel({ xAxisIndex: 0 }, x));
      Object.assign(byId('cursor'), { hidden: !isInside }).style.left = `${x}px`;
      byId('time').textContent = isInside ? `time ${show(time)}` : '';
      sections.forEach((section, i) => {
        (section.querySelector('output') as HTMLElement).textContent = isInside ? reading(curves[i], time) : '';
      });
    }
    timeline.addEventListener('mousemove', ({ clientX }) => pointAt(clientX - timeline.getBoundingClientRect().left));
    timeline.addEventListener('mouseleave', () => pointAt(0));
  }

  function drawHistory(): void {
    // The bounds from before the first solution are so weak that they would flatten the rest.
    const firstSolution = history.findIndex(({ objective }) => objective !== undefined);
    const points = [...history.slice(Math.max(0, firstSolution)), { ...history[history.length - 1], seconds }];
    const series = (name: 'objective' | 'bound', color: string): object => ({
      name,
      color,
      type: 'line',
      step: 'end',
      symbol: 'circle',
      symbolSize: (_: unknown, { dataIndex }: { dataIndex: number }) =>
        dataIndex === 0 || points[dataIndex][name] !== points[dataIndex - 1][name] ? 6 : 0,
      data: points.map((point) => [point.seconds, point[name]]),
    });
    const time = (value: unknown): string => `${Number(Number(value).toPrecision(3))} s`;
    chartIn(
      byId('history'),
      {
        grid: { left: 90, right: 24, top: 34, bottom: 26 },
        legend: { top: 0, right: 20, textStyle: { color: ink } },
        tooltip: { trigger: 'axis' },
        xAxis: {
          ...quietAxis,
          scale: true,
          axisLabel: { formatter: time, hideOverlap: true },
          axisPointer: { label: { formatter: ({ value }) => time(value) } },
        },
        yAxis: { ...quietAxis, scale: true, minInterval: 1 },
        series: [series('objective', blue), series('bound', orange)],
      },
      points.length,
    );
  }

  if (picture && byId('timeline')) drawTimeline(picture);
  if (byId('history')) drawHistory();
}
