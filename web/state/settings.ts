import { browserLanguage, type Language } from "../i18n/startup.ts";
import { UNIT_SYSTEMS, type UnitSystem } from "./units.ts";

const STORAGE_KEY = "lamella.settings";

/** The user's preferences. None of them changes a model or a result. */
export interface Settings {
  language: Language;
  theme: "light" | "dark";
  units: UnitSystem;
}

function storedSettings(): Partial<Record<keyof Settings, unknown>> {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}") ?? {};
  } catch {
    return {};
  }
}

export function loadSettings(): Settings {
  const stored = storedSettings();
  const prefersDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const among = <Value>(choices: readonly Value[], value: unknown): Value | undefined =>
    choices.find((choice) => choice === value);
  return {
    language: among(["en", "ja"] as const, stored.language) ?? browserLanguage(),
    theme: among(["light", "dark"] as const, stored.theme) ?? (prefersDark ? "dark" : "light"),
    units: among(UNIT_SYSTEMS, stored.units) ?? "kN-m",
  };
}

export function saveSettings(settings: Settings): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(settings));
  } catch {
    // Without storage the choice still holds until the tab closes.
  }
}
