// The range and ticks of each axis follow the rules of the static figure, so that screen and print agree.
// Axes are numbered: 0 for x, 1 for y and 2 for y2.

const MARGIN = 0.03, HOUR = 3600000;

/**
 * @param {Chart} chart
 * @param {number} index
 */
function axisAt(chart, index) {
  return [chart.axes.x, chart.axes.y, chart.axes.y2 ?? chart.axes.y][index];
}

/**
 * Returns functions to and from the numbers that an axis is linear in.
 * @param {Axis} axis
 * @returns {((value: number) => number)[]}
 */
function straighten(axis) {
  return axis.scale === "log" ? [Math.log10, (power) => 10 ** power] : [Number, Number];
}

/**
 * Returns the values of a trace that an axis must hold.
 * @param {Chart} chart
 * @param {Trace} trace
 * @param {number} index
 */
function valuesOn(chart, trace, index) {
  if (index > 0 && index !== 1 + (trace.series.yAxisIndex ?? 0)) return [];
  const values = index ? trace.y : trace.x, carriesValues = chart.sideways === (index === 0);
  if (trace.role === "cells" || (trace.role === "bars" && !carriesValues)) return edges(values);
  return carriesValues ? [...values, ...trace.lo, ...trace.hi] : values;
}

/**
 * Returns the range that holds all that the legend shows.
 * @param {Chart} chart
 * @param {number} index
 * @returns {Span}
 */
function fullRange(chart, index) {
  const axis = axisAt(chart, index), [straight, back] = straighten(axis), { xAxis = [], yAxis = [] } = chart.data.option;
  if (axis.scale === "category") return [0, Math.max((axis.categories?.length ?? 0) - 1, 0)];
  const fromZero = ![...xAxis, ...yAxis][index].scale && axis.scale === "linear";
  const ends = (/** @type {Trace[]} */ traces) => traces.flatMap((trace) => extent(valuesOn(chart, trace, index))).map(straight).filter(Number.isFinite);
  const shown = ends(chart.traces.filter((trace) => chart.shows(trace)));
  const [lo, hi] = extent([...(shown.length ? shown : ends(chart.traces)), ...(fromZero ? [0] : [])]);
  if (lo > hi) return [back(0), back(1)];
  const alone = { time: HOUR, date: DAY, log: 0.5, linear: 0.05 * Math.abs(hi) || 1 }[axis.scale];
  const margin = hi - lo <= 1e-12 * Math.abs(hi) ? alone : chart.traces[0].role === "cells" ? 0 : (index ? 1.5 : 1) * MARGIN * (hi - lo);
  return [back(fromZero && lo === 0 ? 0 : lo - margin), back(fromZero && hi === 0 && lo < 0 ? 0 : hi + margin)];
}

/**
 * Returns at most about so many ticks at 1, 2 or 5 times a power of ten, with their labels.
 * @param {Span} range
 * @param {number} most
 */
function linearTicks([lo, hi], most) {
  const rough = (hi - lo) / most, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => power * multiple >= rough) ?? 10), first = Math.ceil(lo / step - 1e-9);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const values = Array.from({ length: most + 1 }, (_, i) => (first + i) * step).filter((value) => value <= hi + 1e-9 * step);
  return new Map(values.map((value) => [value, step < 1e-6 || step >= 1e8 ? formatNumber(value) : localise(value.toFixed(decimals))]));
}

/**
 * @param {Span} range
 * @param {number} most
 */
function logTicks([lo, hi], most) {
  const decades = Math.log10(hi / lo), values = [];
  for (let power = Math.floor(Math.log10(lo)); power <= Math.log10(hi); power += Math.ceil(decades / most) || 1) {
    values.push(...(3 * decades <= most ? [1, 2, 5] : [1]).map((multiple) => multiple * 10 ** power).filter((value) => lo <= value && value <= hi));
  }
  return values.length < 3 ? linearTicks([lo, hi], most) : new Map(values.map((value) => [value, formatNumber(value)]));
}

/**
 * Marks round times. The day or the year stands under the first tick, and wherever it changes.
 * @param {Span} range
 * @param {number} most
 * @param {number} least  step, in milliseconds
 */
function timeTicks([lo, hi], most, least) {
  const MONTH = 30 * DAY, start = new Date(lo), [year, month, day] = [start.getUTCFullYear(), start.getUTCMonth(), Math.floor(lo / DAY) * DAY];
  const steps = [
    ...[1, 10, 60, 300, 900, 1800].map((n) => n * 1000), ...[1, 2, 3, 6, 12, 24, 48, 96, 168, 336].map((n) => n * HOUR),
    ...[1, 2, 3, 6, 12, 24, 60, 120, 600].map((n) => n * MONTH),
  ];
  const step = steps.find((length) => length >= least && length * most >= hi - lo) ?? 12000 * MONTH, months = step / MONTH;
  const yearless = (/** @type {string} */ layout) => layout.replace(/^2006\W*|\W*2006$/, "");
  /** @type {Map<number, string>} */
  const ticks = new Map();
  for (let n = 0, shown = ""; n <= most + 2; n++) {
    const time = months >= 1 ? Date.UTC(year, (Math.floor((12 * year + month) / months) + n) * months - 12 * year) : day + (Math.floor((lo - day) / step) + n) * step;
    if (time < lo || time > hi) continue;
    const label = step < DAY ? formatClock(time) : formatDate(time, months >= 12 ? "2006" : yearless(months >= 1 ? settings.month : settings.date));
    const under = months >= 12 ? "" : formatDate(time, step < DAY ? settings.date : "2006");
    ticks.set(time, under === shown ? label : `${label}\n${under}`);
    shown = under;
  }
  return ticks;
}

/**
 * @param {Chart} chart
 * @param {number} index
 * @param {object | undefined} given  by go-echarts
 * @param {Look} look
 * @param {number} width  of the chart, in pixels
 */
function axisOption(chart, index, given, look, width) {
  const axis = axisAt(chart, index), range = chart.view[index] ?? fullRange(chart, index), lineStyle = { color: look.muted };
  const ruled = chart.traces[0].role !== "cells" && index === (chart.sideways ? 0 : 1), across = width * (chart.sideways ? 0.65 : 1) - 100;
  const label = { color: look.muted, fontSize: TYPE_SIZE, hideOverlap: true };
  const common = {
    ...given, min: range[0], max: range[1],
    axisLine: { show: true, onZero: false, lineStyle }, splitLine: { show: ruled, lineStyle: { color: look.rule } },
  };
  if (axis.scale === "category") {
    const data = axis.categories ?? [], layout = categoryLabels(data.slice(range[0], range[1] + 1), index === 0, index ? width : across);
    return { ...common, data, axisTick: { alignWithLabel: true, lineStyle }, axisLabel: { ...label, color: look.ink, ...layout } };
  }
  const most = index ? 7 : Math.min(Math.max(Math.floor(across / 55), chart.sideways ? 4 : 5), 10);
  const ticks = axis.scale === "linear" ? linearTicks(range, most) : axis.scale === "log" ? logTicks(range, most)
    : timeTicks(range, most, axis.scale === "date" ? DAY : 0);
  const customValues = [...ticks.keys()];
  // ECharts also passes values of its own, to measure the room for labels: each gets the label that is nearest.
  const formatter = (/** @type {number} */ value) => {
    const gaps = customValues.map((tick) => Math.abs(tick - value));
    return ticks.get(customValues[gaps.indexOf(extent(gaps)[0])]) ?? "";
  };
  return {
    ...common, axisTick: { show: true, customValues, lineStyle },
    axisLabel: { ...label, customValues, formatter, showMinLabel: true, showMaxLabel: true, lineHeight: TYPE_SIZE + 2 },
  };
}

/**
 * Category names wrap within their share of the axis, or else lean. A word needs a letter to spare, for its capital and a gap.
 * @param {string[]} names
 * @param {boolean} across
 * @param {number} width
 */
function categoryLabels(names, across, width) {
  if (!across) return { width: Math.min(width * 0.4, 280), overflow: "break", lineHeight: TYPE_SIZE + 1, interval: names.length > 45 ? "auto" : 0 };
  const share = width / names.length, longestWord = extent(names.flatMap((name) => name.split(" ").map((word) => word.length)))[1];
  if ((longestWord + 1) * TYPE_SIZE * 0.55 <= share) return { interval: 0, width: share, overflow: "break", hideOverlap: false };
  return { rotate: 45, width: 110, overflow: "truncate", interval: share > 15 ? 0 : "auto", hideOverlap: false };
}
