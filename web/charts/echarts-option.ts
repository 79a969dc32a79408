import type { EChartsCoreOption } from "echarts/core";
import { formatNumber, tidy } from "../files/number-text.ts";
import { CATEGORY_COLOURS, type Palette } from "../state/palette.ts";
import type { Chart, Series } from "./chart.ts";

const FONT = "Inter, Noto Sans JP, sans-serif";
export const GRID = { left: 62, right: 22, top: 28, bottom: 40 };
const MOST_MARKED_STEPS = 80;
const LINE_STYLES = ["solid", "dashed", "dotted"];

function seriesOption(series: Series, index: number, chart: Chart, palette: Palette): object {
  const { kind, points } = series;
  const data = points.map(({ x, y, size, selected }) => ({
    value: [x, y],
    symbolSize: (size ?? 6) + (selected ? 4 : 0),
    ...(selected && { itemStyle: { color: palette.selected, opacity: 1 } }),
  }));
  const markLine = index === 0 &&
    chart.threshold !== undefined && {
      silent: true,
      symbol: "none",
      label: { show: false },
      lineStyle: { color: palette.muted, type: "dashed" },
      data: [{ yAxis: chart.threshold }],
    };
  const shared = { name: series.name, data, markLine: markLine || undefined };
  if (kind === "bars") {
    const formatter = ({ dataIndex }: { dataIndex: number }) =>
      formatNumber(points[dataIndex]?.y ?? 0);
    const label = { show: points.length <= 12, position: "top", color: palette.text, formatter };
    const bars = points.map(({ x, y, selected }) => ({
      value: [String(x), y],
      itemStyle: { color: palette.accent, opacity: selected ? 1 : 0.45 },
    }));
    return { ...shared, data: bars, type: "bar", barMaxWidth: 44, label: { ...label, opacity: 1 } };
  }
  if (kind === "trace") {
    return { ...shared, type: "line", symbol: "none", lineStyle: { width: 1.2 } };
  }
  if (kind === "points") {
    return { ...shared, type: "scatter", itemStyle: { opacity: 0.75 }, progressive: 0 };
  }
  if (kind === "faint" || kind === "guide") {
    const color = palette.muted;
    const look = kind === "guide" ? { type: "dashed" } : { opacity: 0.55 };
    const lineStyle = { color, width: 1.5, ...look };
    return { ...shared, type: "line", symbol: "none", color, lineStyle, z: 1 };
  }
  // Unseen markers let a point of a curve be hovered and clicked.
  const unseen = kind === "line" && points.some(({ onClick }) => onClick);
  return {
    ...shared,
    ...(unseen && { itemStyle: { opacity: 0 }, emphasis: { itemStyle: { opacity: 1 } } }),
    type: "line",
    step: kind === "steps" && "end",
    symbol: "circle",
    showSymbol:
      unseen || kind === "marked" || (kind === "steps" && points.length <= MOST_MARKED_STEPS),
    lineStyle: { width: 2, type: kind === "steps" ? LINE_STYLES[index] : "solid" },
  };
}

/** A selected point may lie under its symmetric twins, so it is drawn again on top. */
function highlight(chart: Chart, palette: Palette): object {
  const points = chart.series.flatMap(({ kind, points: all }) => (kind === "points" ? all : []));
  const chosen = points.filter(({ selected }) => selected);
  const data = [...chosen, ...(chart.cursor ? [chart.cursor] : [])].map(({ x, y }) => [x, y]);
  const itemStyle = { color: palette.selected, opacity: 1 };
  const markLine = chart.xMark !== undefined && {
    silent: true,
    symbol: "none",
    precision: 12,
    label: { show: false },
    lineStyle: { color: palette.selected, type: "solid", width: 2 },
    data: [{ xAxis: chart.xMark }],
  };
  const marks = { type: "scatter", data, itemStyle, symbolSize: 10, silent: true, z: 5 };
  return { ...marks, markLine: markLine || undefined };
}

/** It spans the data, and not the decades around it. */
function logAxis(chart: Chart, key: "x" | "y"): object {
  const values = chart.series
    .flatMap(({ points }) => points.map((point) => point[key]))
    .filter((value) => value > 0);
  const rounded = (value: number, round: (value: number) => number): number => {
    const power = 10 ** Math.floor(Math.log10(value) + 1e-9);
    return Number((round(Number((value / power).toPrecision(9))) * power).toPrecision(2));
  };
  return values.length === 0
    ? {}
    : {
        type: "log",
        min: rounded(Math.min(...values), Math.floor),
        max: rounded(Math.max(...values), Math.ceil),
      };
}

export function optionOf(chart: Chart, palette: Palette): EChartsCoreOption {
  const axis = (name: string, nameGap: number) => ({
    type: "value",
    name,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { color: palette.muted },
    axisLabel: { color: palette.muted, hideOverlap: true },
    axisLine: { lineStyle: { color: palette.ghost } },
    splitLine: { lineStyle: { color: palette.field } },
  });
  const { upper } = chart;
  const allSeries = [...chart.series, ...(upper?.series ?? [])];
  const names = [...new Set(allSeries.map(({ name }) => name))].filter(Boolean);
  const hasTraces = allSeries.some(({ kind }) => kind === "trace");
  const hasBars = chart.series.some(({ kind }) => kind === "bars");
  const hasPoints = chart.series.some(({ kind }) => kind === "points");
  const modeAxis = hasBars ? { type: "category" } : { min: 1, max: "dataMax", minInterval: 1 };
  const readOut = (lines: string[]): HTMLElement =>
    Object.assign(document.createElement("div"), {
      className: "read-out",
      innerText: lines.join("\n"),
    });
  const describe = ({ seriesIndex, dataIndex }: { seriesIndex: number; dataIndex: number }) => {
    const series = allSeries[seriesIndex];
    const point = series?.points[dataIndex];
    const yTitle = seriesIndex < chart.series.length ? chart.yTitle : upper?.yTitle;
    const plain = [
      `${chart.xTitle}: ${formatNumber(point?.x ?? 0)}`,
      `${(allSeries.length > 1 && series?.name) || yTitle}: ${formatNumber(point?.y ?? 0)}`,
    ];
    return point?.readOut?.() ?? plain;
  };
  type Hit = Parameters<typeof describe>[0];
  const xAxis = {
    ...axis(chart.xTitle, 24),
    ...(chart.countsModes && modeAxis),
    ...(hasTraces && (upper || chart.followsPlayer) && { max: "dataMax" }),
    ...(chart.xRange && { min: tidy(chart.xRange[0]), max: tidy(chart.xRange[1]) }),
    ...(chart.logX && logAxis(chart, "x")),
  };
  const yAxis = {
    ...axis(chart.yTitle, 42),
    max: chart.yMax,
    splitNumber: upper ? 2 : 4,
    ...(chart.countsStoreys && { minInterval: 1, min: 1, max: "dataMax" }),
    ...(chart.logY && logAxis(chart, "y")),
  };
  // Two strips are too low for a title beside each, so it stands above.
  const titledAbove = {
    nameLocation: "end",
    nameGap: 5,
    nameRotate: 0,
    nameTextStyle: { color: palette.muted, align: "left" },
  };
  const panes = upper
    ? {
        grid: [
          { ...GRID, top: "45%", bottom: 36 },
          { ...GRID, top: 22, bottom: "68%" },
        ],
        xAxis: [
          xAxis,
          {
            ...xAxis,
            gridIndex: 1,
            name: "",
            axisLabel: { show: false },
            axisTick: { show: false },
          },
        ],
        yAxis: [
          { ...yAxis, ...titledAbove },
          { ...axis(upper.yTitle, 5), ...titledAbove, gridIndex: 1, splitNumber: 1 },
        ],
      }
    : { grid: GRID, xAxis, yAxis };
  return {
    animation: false,
    backgroundColor: palette.panel,
    color: CATEGORY_COLOURS,
    textStyle: { fontFamily: FONT, fontSize: 12 },
    ...panes,
    legend: {
      show: names.length > 1,
      data: names,
      type: "scroll",
      pageTextStyle: { color: palette.muted },
      top: 2,
      right: 18,
      itemHeight: 9,
      itemWidth: 16,
      textStyle: { color: palette.text },
    },
    tooltip: {
      trigger: hasPoints ? "item" : "axis",
      confine: true,
      transitionDuration: 0,
      backgroundColor: palette.panel,
      borderColor: palette.border,
      textStyle: { color: palette.text, fontSize: 12 },
      formatter: (hits: Hit | Hit[]) => readOut([...new Set([hits].flat().flatMap(describe))]),
    },
    series: [
      ...chart.series.map((series, index) => seriesOption(series, index, chart, palette)),
      ...(upper?.series ?? []).map((series) => ({
        ...seriesOption(series, 1, chart, palette),
        xAxisIndex: 1,
        yAxisIndex: 1,
      })),
      highlight(chart, palette),
    ],
  };
}
