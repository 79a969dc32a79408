import type { PathSolution } from "../../wasm/solution.ts";
import type { ResolvedLoad } from "../../wasm/structure.ts";
import { formatNumber } from "../files/number-text.ts";
import { choiceLabel, t } from "../i18n/index.ts";
import type { Session, Shown } from "../state/session.ts";
import { largestForce } from "./glyphs.ts";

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

function resultLines(session: Session, shown: Shown): string[] {
  const { solution, mode, structure } = shown;
  if (!solution) {
    const size = t("modelSize", {
      nodes: structure.nodes.ids.length,
      members: structure.members.ids.length,
    });
    const waits = session.view.analysis !== undefined && !session.runner.job;
    return [session.model.title || t("model"), size, ...(waits ? [t("pressRun")] : [])];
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
    case "spectrum":
      return [
        t("spectrumCaption", { rule: solution.combination.toUpperCase() }),
        t("unsignedEnvelope"),
      ];
  }
}

/** What the 3D view shows, in words. The first line is the title. */
export function captionOf(
  session: Session,
  shown: Shown,
  deformationScale: number | undefined,
  load: ResolvedLoad | undefined,
): string[] {
  const lines = resultLines(session, shown);
  if (deformationScale !== undefined) {
    const isToScale = shown.field.name !== "modeShape";
    lines.push(isToScale ? t("deformedScale", { scale: deformationScale }) : t("arbitraryScale"));
  }
  if (load) {
    const force = session.units.format(largestForce(load), "force", 3);
    lines.push(t("arrowScale", { load: load.name, force }));
  }
  return shown.stale ? [...lines, t("outOfDate")] : lines;
}
