import type { HistorySolution } from "../../wasm/dynamic-solution.ts";
import type { PathSolution } from "../../wasm/solution.ts";
import { formatNumber, percent } from "../files/number-text.ts";
import { choiceLabel, t, term } from "../i18n/index.ts";
import { runOf } from "../state/display.ts";
import type { DrawnLoad } from "../state/drawn-load.ts";
import { largestOf, translations } from "../state/fields.ts";
import { seismicLoadsOf } from "../state/responses.ts";
import type { Shown, Viewing } from "../state/viewing.ts";
import { governingText, verdictOf } from "./check-figures.ts";

function pathLines(path: PathSolution, { mode, frame }: Shown): string[] {
  const critical = path.criticalPoints[mode - 1];
  if (critical) {
    const kind = t(`critical.${critical.kind}`, { count: critical.multiplicity });
    return [
      `${kind}, λ = ${formatNumber(critical.factor)}`,
      t("underLoad", { load: path.loadCase }),
    ];
  }
  const step = frame?.step ?? 0;
  const count = frame?.yielded.filter(Boolean).length ?? 0;
  return [
    t("pathCaption", { factor: formatNumber(path.curve.factor[step] ?? 0), load: path.loadCase }),
    ...(path.curve.unstableModes[step] ? [t("unstableState")] : []),
    ...(count > 0 ? [t("yieldedMembers", { count })] : []),
  ];
}

function historyLines(viewing: Viewing, history: HistorySolution, { time }: Shown): string[] {
  if (time === undefined) {
    return [
      t(history.runs.length > 1 ? "peaksOfRuns" : "peaksInTime", { count: history.runs.length }),
      t("unsignedEnvelope"),
    ];
  }
  const { collapse } = runOf(history, viewing.player.run) ?? {};
  return [
    `t = ${time.toFixed(2)} s`,
    ...(collapse && collapse.time <= time ? [t("collapsedAt", { time: collapse.time })] : []),
  ];
}

function resultLines(viewing: Viewing, shown: Shown): string[] {
  const { solution, mode, structure } = shown;
  if (!solution) {
    const size = t(structure.shells.ids.length > 0 ? "shellModelSize" : "modelSize", {
      shells: structure.shells.ids.length,
      nodes: structure.nodes.ids.length,
      members: structure.members.ids.length,
    });
    const waits = viewing.view.analysis !== undefined && !viewing.runner.job;
    return [viewing.model.title || t("model"), size, ...(waits ? [t("pressRun")] : [])];
  }
  if (solution.status === "failed") {
    return solution.mechanism ? [t("mechanism"), t("mechanismNote")] : [t("analysisFailed")];
  }
  switch (solution.type) {
    case "static":
      return [t("staticCaption", { load: solution.loadCase })];
    case "modal":
      return [
        t("modeCaption", { mode: mode + 1, period: formatNumber(solution.periods[mode] ?? 0) }),
      ];
    case "buckling": {
      const factor = solution.factors[mode];
      const title =
        factor && t("bucklingCaption", { mode: mode + 1, factor: formatNumber(factor) });
      return [title || t("noBucklingMode"), t("underLoad", { load: solution.loadCase })];
    }
    case "path":
      return pathLines(solution, shown);
    case "capacity":
      return [choiceLabel("type", "capacity"), t("underLoad", { load: solution.loadCase })];
    case "equivalentLoad": {
      const name = seismicLoadsOf(solution)[mode]?.[0];
      const rule = solution.spectrum.combination.toUpperCase();
      return name
        ? [t(`seismicLoad.${name}`), t(`seismicLoadNote.${name}`)]
        : [t("spectrumCaption", { rule }), t("unsignedEnvelope")];
    }
    case "history":
      return historyLines(viewing, solution, shown);
    case "check":
      return [
        `${choiceLabel("type", "check")}: ${verdictOf(solution).text}`,
        ...governingText(solution),
      ];
    case "dynamicBuckling":
      return [choiceLabel("type", "dynamicBuckling")];
    case "grsa": {
      const [period, ratio] = [solution.periods[mode - 1], solution.dampingRatios[mode - 1]];
      return period === undefined
        ? [t("grsaCaption"), t("unsignedEnvelope")]
        : [
            t("complexModeCaption", {
              mode,
              period: formatNumber(period),
              damping: percent(ratio ?? 0),
            }),
          ];
    }
    case "formFinding": {
      const rise = viewing.units.format(largestOf(shown.fields[0]?.values ?? []), "length", 3);
      const count = solution.pareto.length;
      return count > 0
        ? [t("formCaption", { number: mode + 1, count }), `${term("rise").label} ${rise}`]
        : [choiceLabel("type", "formFinding")];
    }
    case "spectrum":
      return [
        t("spectrumCaption", { rule: solution.combination.toUpperCase() }),
        t("unsignedEnvelope"),
      ];
  }
}

/** What the 3D view shows, in words. The first line is the title. */
export function captionOf(
  viewing: Viewing,
  shown: Shown,
  deformationScale: number | undefined,
  load: DrawnLoad | undefined,
): string[] {
  const lines = resultLines(viewing, shown);
  if (deformationScale !== undefined && shown.drawing !== "true") {
    const isToScale = shown.field.name !== "modeShape";
    lines.push(isToScale ? t("deformedScale", { scale: deformationScale }) : t("arbitraryScale"));
  }
  if (load) {
    const force = viewing.units.format(largestOf(translations(load.lumped)), "force", 3);
    lines.push(t("arrowScale", { load: load.name, force }));
  }
  return shown.stale ? [t("outOfDate"), ...lines] : lines;
}
