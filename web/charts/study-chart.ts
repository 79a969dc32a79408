import { valueAt } from "../files/model-path.ts";
import { messageText, t } from "../i18n/index.ts";
import { describeResult } from "../state/key-results.ts";
import type { Study } from "../state/study.ts";
import type { Viewing } from "../state/viewing.ts";
import type { Chart, ChartPoint, ChartSource, Series } from "./chart.ts";

function studyChart({ units, model }: Viewing, study: Study, indices: number[]): Chart {
  const { rows, plan } = study;
  const columns = study.resultColumns();
  const across = units.of(study.quantity).factor;
  const doubtful: ChartPoint[] = [];
  const series = indices.map((index): Series => {
    const { label = "", quantity = "number" } = columns[index] ?? {};
    const points = rows.flatMap(({ value, results, messages, status }): ChartPoint[] => {
      const result = results[index] ?? null;
      if (result === null) {
        return [];
      }
      const readOut = () => [
        `${study.title}: ${units.format(value, study.quantity)}`,
        `${label}: ${units.format(result, quantity)}`,
        ...messages.slice(0, 1).map(messageText),
      ];
      const point = { x: value * across, y: result * units.of(quantity).factor, readOut };
      doubtful.push(...(status === "ok" ? [] : [{ ...point, size: 13 }]));
      return [point];
    });
    return { name: label, kind: "marked", points };
  });
  const { analysis = "", key = "" } = plan.results[indices[0] ?? 0] ?? {};
  const about = describeResult(study.model.analyses?.[analysis]?.type, key);
  const present = valueAt(model, plan.paths[0] ?? []) ?? study.parameter?.value;
  return {
    xTitle: units.titled(study.title, study.quantity),
    yTitle: units.titled(plan.axis?.() ?? about.label, about.quantity),
    xRange: [Math.min(...plan.values) * across, Math.max(...plan.values) * across],
    ...(typeof present === "number" && { xMark: present * across }),
    ...(key === "governing.ratio" && { threshold: 1 }),
    series:
      doubtful.length > 0
        ? [...series, { name: t("incomplete"), kind: "points", points: doubtful }]
        : series,
  };
}

export function studySource(viewing: Viewing): ChartSource | undefined {
  const { study, model } = viewing;
  if (!study) {
    return undefined;
  }
  const { results, together } = study.plan;
  return {
    inputs: [study.rows, model],
    variants: together ? [] : study.resultColumns().map(({ label }) => label),
    make: (variant) => studyChart(viewing, study, together ? [...results.keys()] : [variant]),
  };
}
