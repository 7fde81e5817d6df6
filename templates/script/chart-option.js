// Completes the options of go-echarts with the theme, the numbers, and what depends on the chart's width.

const TYPE_SIZE = 12, TITLE_ROOM = 28, SCALE_ROOM = 50;

/** @param {Axis} axis */
function axisTitle(axis) {
  const aside = axis.unit ?? axis.zone;
  return aside ? `${axis.label} (${aside})` : axis.label;
}

/**
 * @param {Chart} chart
 * @param {import("echarts").ECharts} target  the instance that will draw it
 * @param {Look} look
 * @param {number} top  room to leave above, in pixels
 */
function chartOption(chart, target, look, top = 0) {
  const names = legendEntries(chart).map(({ name }) => name);
  return /** @type {import("echarts").EChartsOption} */ ({
    ...chart.data.option,
    animation: false,
    useUTC: true, // times are already those of the figure's wall clock
    textStyle: { fontFamily: look.font, fontSize: TYPE_SIZE, color: look.ink },
    legend: { show: false, data: names, selected: Object.fromEntries(names.map((name) => [name, !chart.hidden.has(name)])) },
    series: chart.traces.map((trace, i) => seriesOption(chart, target, trace, i, look)),
    ...(chart.polar ? polarOption(chart, look, top) : cartesianOption(chart, target, look, top)),
  });
}

/**
 * @param {Chart} chart
 * @param {Look} look
 * @param {number} top
 */
function polarOption({ data }, look, top) {
  const lineStyle = { color: look.rule };
  return {
    polar: { radius: top ? "72%" : "82%", center: ["50%", top ? "54%" : "50%"] },
    angleAxis: {
      ...data.option.angleAxis, data: data.axes.x.categories, axisTick: { show: false }, axisLine: { lineStyle }, axisLabel: { color: look.ink },
    },
    radiusAxis: {
      ...data.option.radiusAxis, z: 3, splitLine: { lineStyle }, axisLine: { show: false }, axisTick: { show: false },
      axisLabel: {
        color: look.ink, showMinLabel: false, showMaxLabel: false, textBorderColor: look.paper, textBorderWidth: 3,
        formatter: (/** @type {number} */ share) => withUnit(formatNumber(share), "%"),
      },
    },
  };
}

/**
 * @param {Chart} chart
 * @param {import("echarts").ECharts} target
 * @param {Look} look
 * @param {number} top
 */
function cartesianOption(chart, target, look, top) {
  const { axes, data: { option }, view } = chart, width = target.getWidth(), height = target.getHeight();
  const left = axisTitle(axes.y) && !chart.sideways ? TITLE_ROOM : 6, right = axes.y2 ? TITLE_ROOM : 20;
  const grid = { containLabel: true, left, right, top: top + (axes.color ? SCALE_ROOM : 12), bottom: TITLE_ROOM };
  const middle = (grid.top + height - TITLE_ROOM - 20) / 2;
  /** @type {(axis: Axis, x: number, y: number, upright?: boolean) => object} */
  const title = (axis, x, y, upright = true) => ({
    type: "text", x, y, rotation: upright ? 0 : Math.PI / 2, silent: true,
    style: {
      text: axisTitle(axis), fill: look.ink, font: `${TYPE_SIZE + 0.5}px ${look.font}`, align: "center", verticalAlign: "middle",
      width: (upright ? width : height) - 30, overflow: "break", lineHeight: TYPE_SIZE + 1,
    },
  });
  return {
    grid,
    xAxis: [axisOption(chart, 0, axes.x, option.xAxis?.[0], look, width - 110)],
    yAxis: [axes.y, axes.y2].flatMap((axis, i) => (axis ? [axisOption(chart, i + 1, axis, option.yAxis?.[i], look, width)] : [])),
    dataZoom: option.dataZoom?.map((zoom, i) => ({ ...zoom, disabled: true, startValue: view[i]?.[0], endValue: view[i]?.[1] })),
    visualMap: axes.color && colourScale(chart, axes.color, look, top),
    graphic: [
      title(axes.x, width / 2 + (axes.y2 ? 0 : 20), height - 13),
      ...(chart.sideways ? [] : [title(axes.y, 13, middle, false)]),
      ...(axes.y2 ? [title(axes.y2, width - 13, middle, false)] : []),
      ...(axes.color ? [title(axes.color, width / 2, top + 10)] : []),
    ],
  };
}

/**
 * @param {Chart} chart
 * @param {number} index  0 for x, 1 for y and 2 for y2
 * @param {Axis} axis
 * @param {object | undefined} given
 * @param {Look} look
 * @param {number} width  in pixels: of the axis if it is x, and otherwise of the chart
 */
function axisOption(chart, index, axis, given, look, width) {
  const lineStyle = { color: look.muted }, filled = chart.traces[0].role === "cells";
  const label = { color: look.muted, fontSize: TYPE_SIZE, hideOverlap: true };
  const common = {
    ...given,
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show: true, alignWithLabel: true, lineStyle },
    splitLine: { show: !filled && index === (chart.sideways ? 0 : 1), lineStyle: { color: look.rule } },
  };
  if (axis.scale === "category") {
    const data = axis.categories ?? [];
    return { ...common, data, axisLabel: { ...label, color: look.ink, ...categoryLabels(data, index === 0, width) } };
  }
  const ends = chart.view[index] || filled ? { showMinLabel: false, showMaxLabel: false } : {};
  const range = filled ? { min: "dataMin", max: "dataMax" } : {};
  if (axis.scale === "time" || axis.scale === "date") {
    return {
      ...common, ...range, boundaryGap: ["1.5%", "1.5%"], splitNumber: index ? 5 : Math.max(2, Math.floor(width / 105)),
      minInterval: axis.scale === "date" ? DAY : 1000, axisLabel: { ...label, formatter: timeTick },
    };
  }
  return {
    ...common, ...range, splitNumber: index ? 5 : Math.min(Math.max(3, Math.floor(width / 85)), 8),
    axisLabel: { ...label, ...ends, formatter: (/** @type {number} */ value) => formatNumber(value) },
  };
}

/**
 * Category names wrap within their share of the axis, or else lean.
 * @param {string[]} names
 * @param {boolean} across
 * @param {number} width
 */
function categoryLabels(names, across, width) {
  if (!across) return { width: Math.min(width * 0.4, 280), overflow: "break", lineHeight: TYPE_SIZE + 1, interval: names.length > 45 ? "auto" : 0 };
  const share = width / names.length, longestWord = extent(names.flatMap((name) => name.split(" ").map((word) => word.length)))[1];
  if (longestWord * TYPE_SIZE * 0.55 <= share) return { interval: 0, width: share, overflow: "break", hideOverlap: false };
  return { rotate: 45, width: 110, overflow: "truncate", interval: share > 15 ? 0 : "auto", hideOverlap: false };
}

/** @param {number} wall */
function timeTick(wall) {
  if (wall % DAY) return formatClock(wall);
  return formatDate(wall, new Date(wall).getUTCDate() === 1 ? settings.month : settings.date);
}

/**
 * Returns the numbers that colours are linear in.
 * @param {Chart} chart
 * @param {Trace} trace
 */
function shades(chart, trace) {
  return chart.axes.color?.scale === "log" ? trace.color.map(Math.log10) : trace.color;
}

/** @param {Chart} chart */
function shadeRange(chart) {
  const [min, max] = extent(chart.traces.flatMap((trace) => shades(chart, trace)));
  return min <= max ? { min, max } : { min: 0, max: 1 };
}

/**
 * @param {Chart} chart
 * @param {Axis} axis
 * @param {Look} look
 * @param {number} top
 */
function colourScale(chart, axis, look, top) {
  const { min, max } = shadeRange(chart), digits = 3 + Math.min(Math.max(Math.floor(Math.log10(Math.abs(max) / (max - min))) || 0, 0), 6);
  const end = (/** @type {number} */ value) =>
    axis.scale === "linear" || axis.scale === "log" ? formatNumber(axis.scale === "log" ? 10 ** value : value, digits) : formatOn(axis, value);
  return {
    ...chart.data.option.visualMap, min, max, dimension: 2, text: [end(max), end(min)], hoverLink: false,
    seriesIndex: chart.traces.flatMap((trace, i) => (trace.color.length && (trace.role === "points" || trace.role === "line") ? [i] : [])),
    left: "center", top: top + 16, itemWidth: 9, itemHeight: 150, textStyle: { color: look.muted },
  };
}
