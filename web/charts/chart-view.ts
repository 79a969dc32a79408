import { BarChart, LineChart, ScatterChart } from "echarts/charts";
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
} from "echarts/components";
import { type ECharts, init, use } from "echarts/core";
import { CanvasRenderer } from "echarts/renderers";
import { placeElement, type Rect } from "../state/geometry.ts";
import { PALETTES } from "../state/palette.ts";
import type { Session } from "../state/session.ts";
import type { Chart } from "./chart.ts";
import { optionOf } from "./echarts-option.ts";
import { chartSource } from "./result-charts.ts";

use([
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  CanvasRenderer,
]);

/** The chart under the 3D view. It is drawn again only when something that it shows has changed. */
export class ChartView {
  readonly element = document.createElement("div");
  readonly #session: Session;
  #echarts: ECharts | undefined;
  #chart: Chart | undefined;
  #inputs: unknown[] = [];

  constructor(session: Session) {
    this.#session = session;
    this.element.className = "layer";
  }

  /** The axis titles and the series, for screen readers. */
  get description(): string {
    const { xTitle, yTitle, series = [] } = this.#chart ?? {};
    return [yTitle, xTitle, ...series.map(({ name }) => name)].join(". ");
  }

  /** As when a font has arrived. */
  invalidate(): void {
    this.#inputs = [];
  }

  update(rect: Rect | undefined): void {
    placeElement(this.element, rect);
    const { view, settings, selection } = this.#session;
    const source = chartSource(this.#session, view.chart);
    if (!rect || !source) {
      return;
    }
    const { width, height } = rect;
    const inputs = [
      source.solution,
      view.chart,
      view.analysis,
      view.mode,
      view.step,
      this.#session.runner.job === undefined,
      settings,
      selection,
      width,
      height,
    ];
    if (inputs.every((input, index) => input === this.#inputs[index])) {
      return;
    }
    this.#inputs = inputs;
    this.#chart = source.make();
    this.#echarts ??= this.#start();
    if (this.#echarts.getWidth() !== width || this.#echarts.getHeight() !== height) {
      this.#echarts.resize({ width, height });
    }
    this.#echarts.setOption(optionOf(this.#chart, PALETTES[settings.theme]), { notMerge: true });
  }

  toImage(): HTMLCanvasElement | undefined {
    return this.element.hidden ? undefined : this.#echarts?.renderToCanvas({ pixelRatio: 2 });
  }

  #start(): ECharts {
    const echarts = init(this.element);
    echarts.on("click", ({ seriesIndex = 0, dataIndex }) => {
      this.#chart?.series[seriesIndex]?.points[dataIndex]?.onClick?.();
    });
    return echarts;
  }
}
