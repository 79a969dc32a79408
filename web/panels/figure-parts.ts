/** The key figures that several analyses share. */
import type { EigenChecks, Envelope, MemberPeak } from "../../wasm/solution.ts";
import { type Term, t, term } from "../i18n/index.ts";
import type { Quantity, UnitDisplay } from "../state/units.ts";

export interface KeyFigure {
  name: Term;
  value: string;
  /** The member where it occurs. */
  member?: string | undefined;
}

export function percent(ratio: number): string {
  return (100 * ratio).toFixed(1);
}

export function memberPeak(
  name: Term,
  found: MemberPeak | null,
  quantity: Quantity,
  units: UnitDisplay,
): KeyFigure {
  return {
    name,
    value: found ? units.format(found.value, quantity) : t("unknown"),
    member: found?.member,
  };
}

export function responseFigures(
  response: Pick<Envelope, "maxDisplacement" | "maxAxialForce" | "maxStress">,
  units: UnitDisplay,
): KeyFigure[] {
  return [
    {
      name: term("maxDisplacement"),
      value: units.format(response.maxDisplacement, "displacement"),
    },
    memberPeak(term("maxAxialForce"), response.maxAxialForce, "force", units),
    memberPeak(term("maxStress"), response.maxStress, "stress", units),
  ];
}

export function selfCheck(name: Term, error: number, passed = error <= 1e-6): KeyFigure {
  return {
    name,
    value: t(passed ? "checkPassed" : "checkFailed", { error: error.toExponential(0) }),
  };
}

export function eigenCheck({ residual, noModeMissed }: EigenChecks): KeyFigure {
  return selfCheck(term("eigenCheck"), residual, noModeMissed && residual <= 1e-6);
}
