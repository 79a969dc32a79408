/** The calculation report: one HTML file that needs nothing else, and holds its model. */
import type { Solution } from "../../wasm/solution.ts";
import { VERSION } from "../../wasm/version.ts";
import { chartSource } from "../charts/chart-list.ts";
import { headline, keyFigures } from "../figures/key-figures.ts";
import { embeddedModel } from "../files/model-file.ts";
import { choiceLabel, currentLanguage, messageText, t } from "../i18n/index.ts";
import { finished } from "../state/responses.ts";
import type { Resolved } from "../state/runner.ts";
import type { Study } from "../state/study.ts";
import type { UnitDisplay } from "../state/units.ts";
import { type ResultStore, Viewing } from "../state/viewing.ts";
import { analysisSection, messagesOf } from "./analysis-section.ts";
import { bullets, chartFigure, columnTable, table } from "./blocks.ts";
import { verdictBox } from "./check-section.ts";
import { type Content, html, Markup } from "./html.ts";
import { loadsSection, modelSection } from "./model-sections.ts";
import style from "./report.css?raw";

export interface ReportSource extends Resolved {
  solutions: [name: string, solution: Solution][];
  units: UnitDisplay;
  /** Stands for a model without a title. */
  fileName: string;
  study?: Study | undefined;
}

/** Results that are all in, and never change. */
class FinishedViewing extends Viewing {
  readonly model;
  readonly units;
  readonly runner: ResultStore;
  readonly previews = { of: () => ({ fresh: false }) };
  readonly invalidate = (): void => undefined;

  constructor({ model, structure, solutions, units, study }: ReportSource) {
    super();
    this.model = model;
    this.units = units;
    this.study = study;
    const resolved = { model, structure };
    this.runner = {
      resolved,
      outcomes: new Map(
        solutions.map(([name, solution]) => [name, { ...resolved, solution, seconds: 0 }]),
      ),
      error: undefined,
      job: undefined,
      earlierPaths: new Map(),
      keptFronts: [],
      expects: () => false,
    };
  }
}

function summary({ model, structure, solutions, units }: ReportSource): Content {
  const found = new Map(solutions);
  const rows = Object.entries(model.analyses ?? {}).map(([name, { type }]) => {
    const solution = found.get(name);
    const title = `${choiceLabel("type", type)} (${name})`;
    if (!solution || solution.status === "failed") {
      return [title, t(solution ? "failed" : "notRun"), ""];
    }
    const checks = keyFigures(solution, units, 0).filter(({ isSelfCheck }) => isSelfCheck);
    const outcome = headline(solution, units);
    return [
      title,
      solution.status === "ok" ? outcome : `${outcome} (${t("incomplete")})`,
      checks
        .map(({ name: { label }, value }) =>
          label === t("report.selfChecks") ? value : t("named", { name: label, value }),
        )
        .join(t("listSeparator")),
    ];
  });
  const warnings = [
    ...structure.warnings.map(messageText),
    ...solutions.flatMap(([name, solution]) =>
      messagesOf(solution).map((text) => `${name}: ${text}`),
    ),
  ];
  const verdicts = solutions.map(([name, solution]) => {
    const check = finished(solution, "check");
    return check && verdictBox(name, check);
  });
  const titles = [t("analyses"), t("results"), t("report.selfChecks")];
  return html`${verdicts}${table(t("summary"), titles, rows, () => false)}
    <h3>${t("report.warnings")}</h3>${bullets(warnings, "warnings") || html`<p>${t("noMessages")}</p>`}`;
}

function assumptions({ structure, solutions }: ReportSource): Content {
  const types = new Set(solutions.map(([, { type }]) => type));
  const keys = [
    ...(structure.members.ids.length > 0 ? (["members"] as const) : []),
    ...(structure.shells.ids.length > 0 ? (["shells"] as const) : []),
    ...(["mass", "signs"] as const),
    ...types,
  ];
  return html`<section><h2>${t("report.assumptions")}</h2>
    ${bullets(keys.map((key) => t(`assumes.${key}`)))}</section>\n`;
}

function studySection(viewing: Viewing): Content {
  const { study, units } = viewing;
  const source = chartSource(viewing, "study");
  if (!study || !source) {
    return undefined;
  }
  const { columns, rowCount } = study.table;
  const shown = [...columns.slice(0, -1).slice(0, 6), ...columns.slice(-1)];
  return html`<section><h2>${t("parameterStudy")}</h2>${chartFigure(study.title, source.make(0))}
    ${columnTable(
      study.title,
      shown,
      Array.from({ length: rowCount }, (_, row) => row),
      units,
    )}</section>\n`;
}

/** In the language that is set. */
export function writeReport(source: ReportSource): string {
  const { model, fileName } = source;
  const order = Object.keys(model.analyses ?? {});
  const solutions = source.solutions.toSorted(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  const sorted = { ...source, solutions };
  const viewing = new FinishedViewing(sorted);
  const title =
    model.title || (model.generator ? choiceLabel("type", model.generator.type) : fileName);
  const day = new Date().toLocaleDateString(currentLanguage() === "ja" ? "ja" : "en-GB", {
    dateStyle: "long",
  });
  return html`<!doctype html>
<html lang="${currentLanguage()}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} – ${t("report.title")}</title>
<style>${new Markup(style)}</style>
</head>
<body><main>
<header><p>${t("report.title")}</p><h1>${title}</h1><p>Lamella ${VERSION} · ${day}</p></header>
${summary(sorted)}${modelSection(viewing)}${loadsSection(viewing)}${assumptions(sorted)}
${solutions.map(([name, solution]) => analysisSection(viewing, name, solution))}${studySection(viewing)}
<footer>${t("report.footer")}</footer>
</main>
${new Markup(embeddedModel(model))}
</body>
</html>
`.text;
}
