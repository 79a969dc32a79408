import { InputError } from "../../../wasm/messages.ts";
import type { RecordedMotion } from "../../../wasm/model.generated.ts";
import { fileError } from "../file-error.ts";
import { decodeText } from "../text.ts";
import { readAgencyFormat } from "./agency-formats.ts";
import { readColumns } from "./columns.ts";
import { type Component, MOTION_UNITS, type ReadingOptions, type Recording } from "./recording.ts";

const MOST_SAMPLES = 1_000_000;

/** Recognises a ground motion by its content. Throws an InputError if the text holds none. */
export function readRecording(text: string, options: ReadingOptions = {}): Recording {
  const lines = text.split(/\r\n?|\n/);
  const recording = readAgencyFormat(lines) ?? readColumns(lines, options);
  for (const { values } of recording.components) {
    if (values.length < 2 || values.length > MOST_SAMPLES) {
      throw fileError("sampleCount", { count: values.length, limit: MOST_SAMPLES });
    }
  }
  return recording;
}

/** Each component as a model's motion, under its own name. Throws an InputError for what is still unknown. */
export function motionsOf(
  recording: Recording,
  options: ReadingOptions,
): { name: string; motion: RecordedMotion }[] {
  if (recording.ambiguous) {
    throw fileError("askLayout", { count: recording.components.length });
  }
  const names = recording.components.map(({ name }) => name);
  return recording.components.map((component, index) => {
    const [dt, unit] = [options.dt ?? component.dt, options.unit ?? component.unit];
    if (dt === undefined || unit === undefined) {
      throw fileError(
        dt !== undefined ? "askUnit" : unit !== undefined ? "askStep" : "askStepAndUnit",
      );
    }
    const [stored, size] = MOTION_UNITS[unit];
    const values =
      size === 1
        ? component.values
        : component.values.map((value) => Number((size * value).toPrecision(10)));
    const isTwin = names.indexOf(component.name) !== names.lastIndexOf(component.name);
    return {
      name: isTwin ? `${component.name} ${index + 1}`.trim() : component.name,
      motion: { type: "record", unit: stored, dt, values: values as RecordedMotion["values"] },
    };
  });
}

/** Whether a file of unknown kind is a ground motion rather than geometry. */
export function holdsMotion(bytes: Uint8Array): boolean {
  try {
    const text = decodeText(bytes);
    const { format, components } = readRecording(text);
    const opening = text.slice(0, 400);
    const namesGeometry =
      /\b(node|member|element|edge|id)s?(\b|_)|節点|部材|^\W*x\W+y\W+z\W*$/im.test(opening);
    // Lists of nodes and members are seldom long, and their numbers do not swing about zero.
    const swings = ({ values }: Component): boolean =>
      values.length > 20 && values.some((value) => value < 0) && values.some((value) => value > 0);
    return format !== "columns" || (!namesGeometry && components.every(swings));
  } catch (fault) {
    // Only a record gets as far as these faults.
    return (
      fault instanceof InputError &&
      /fewerValues|missingHeading|notAcceleration/.test(fault.detail.code)
    );
  }
}
