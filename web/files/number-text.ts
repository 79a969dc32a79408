/** A result to `digits` significant figures, in plain notation where that is short. */
export function formatNumber(value: number, digits = 4): string {
  if (value === 0) {
    return "0";
  }
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e9) {
    return value.toExponential(digits - 1).replace("e+", "e");
  }
  const rounded = Number(value.toPrecision(digits));
  const decimals = digits - 1 - Math.floor(Math.log10(Math.abs(rounded)));
  return value.toFixed(Math.max(0, decimals));
}

/** An input as the user would type it, without the noise that a change of unit leaves. */
export function formatInput(value: number): string {
  const rounded = Number(value.toPrecision(7));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-4 && size < 1e7);
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** Reads a typed number, in full-width digits too. Gives undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  const plain = text.normalize("NFKC").trim().replaceAll("−", "-").replace(/d/i, "e");
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Rounds away the noise of a change of unit. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** Without the sign "%". */
export function percent(ratio: number): string {
  return (100 * ratio).toFixed(1);
}
