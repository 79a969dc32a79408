/** The key figures that several analyses share. */
import type { EigenChecks, Envelope, MemberPeak, ShellPeaks } from "../../wasm/solution.ts";
import { type Term, t, term } from "../i18n/index.ts";
import type { Quantity, UnitDisplay } from "../state/units.ts";

export interface KeyFigure {
  name: Term;
  value: string;
  /** The member where it occurs. */
  member?: string | undefined;
  isSelfCheck?: boolean;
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

function shellFigures(peaks: ShellPeaks | undefined, units: UnitDisplay): KeyFigure[] {
  const quantities = {
    force: "lineLoad",
    moment: "momentPerWidth",
    greatestStress: "stress",
    leastStress: "stress",
  } as const;
  return (Object.keys(quantities) as (keyof ShellPeaks)[]).flatMap((key) => {
    const peak = peaks?.[key];
    return peak
      ? [{ name: term(`shellPeak.${key}`), value: units.format(peak.value, quantities[key]) }]
      : [];
  });
}

export function responseFigures(
  response: Pick<Envelope, "maxDisplacement" | "maxAxialForce" | "maxStress" | "shellPeaks">,
  units: UnitDisplay,
): KeyFigure[] {
  const { maxDisplacement, maxAxialForce, maxStress, shellPeaks } = response;
  const ofMembers = [
    memberPeak(term("maxAxialForce"), maxAxialForce, "force", units),
    memberPeak(term("maxStress"), maxStress, "stress", units),
  ];
  return [
    { name: term("maxDisplacement"), value: units.format(maxDisplacement, "displacement") },
    ...shellFigures(shellPeaks, units),
    ...(shellPeaks && !maxAxialForce ? [] : ofMembers),
  ];
}
export function selfCheck(name: Term, error: number, passed = error <= 1e-6): KeyFigure {
  return {
    name,
    value: t(passed ? "checkPassed" : "checkFailed", { error: error.toExponential(0) }),
    isSelfCheck: true,
  };
}

export function eigenCheck({ residual, noModeMissed }: EigenChecks): KeyFigure {
  return selfCheck(term("eigenCheck"), residual, noModeMissed && residual <= 1e-6);
}
