import { withValueAt } from "../files/model-path.ts";
import { t, term } from "../i18n/index.ts";
import { controlHeightsOf, HEIGHTS, withControlHeight } from "../state/control-net.ts";
import type { Session } from "../state/session.ts";
import { row, Strip } from "../ui/layout.ts";
import { checkbox, paragraph } from "../ui/widgets.ts";
import { choiceRow, labelled, numberInput } from "./inputs.ts";

const NET_SIZES = [1, 2, 3, 4, 5];

/** A smooth cushion about as high as the old net. */
function cushion(size: number, old: number[][]): number[][] {
  const arch = Array.from({ length: size }, (_, index) =>
    Math.sin((Math.PI * (index + 1)) / (size + 1)),
  );
  const peak = Math.max(...old.flat()) / Math.max(...arch) ** 2;
  return arch.map((along) => arch.map((across) => Number((peak * along * across).toPrecision(3))));
}

/** The heights as a table that lies as the plan does, with +Y at the top. */
export function controlPointForm(session: Session): void {
  const { store, view, units } = session;
  const heights = controlHeightsOf(session.model);
  paragraph(t("controlPointsHint", { unit: units.of("length").label }), {
    colour: "muted",
    font: "small",
  });
  for (const [y, values] of [...heights.entries()].reverse()) {
    row((rect) => {
      const strip = new Strip(rect, 4);
      const width = strip.share(values.length);
      for (const [x, value] of values.entries()) {
        const name = t("controlPointNamed", { row: y + 1, column: x + 1 });
        const entered = numberInput(session, name, strip.left(width), value, {
          quantity: "length",
          unit: "",
        });
        if (entered) {
          store.set(
            HEIGHTS,
            withControlHeight(heights, { row: y, column: x }, entered.value ?? 0, view.symmetric),
          );
        }
      }
    });
  }
  const symmetry = term("symmetric");
  view.symmetric =
    labelled(symmetry, (strip) => checkbox(symmetry.label, strip.rest, view.symmetric)) !==
    view.symmetric;

  const net = term("controlNet");
  const choices = NET_SIZES.map((size) => ({
    value: `${size} × ${size}`,
    name: `${size} × ${size}`,
    size,
  }));
  const picked = choiceRow(net, choices, `${heights[0]?.length} × ${heights.length}`);
  const size = choices.find((choice) => choice === picked)?.size;
  if (size) {
    store.change(
      withValueAt(
        withValueAt(session.model, HEIGHTS, cushion(size, heights)),
        ["generator", "weights"],
        undefined,
      ),
    );
  }
}
