import { type ParseArgsConfig, parseArgs } from "node:util";

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;

/** A mistake on the command line, or a file that cannot be used. */
export class UsageError extends Error {}

export interface Command {
  summary: string;
  help: string;
  run(args: string[]): Promise<number>;
}

type Options = NonNullable<ParseArgsConfig["options"]>;
type Parsed<Flags extends Options> = ReturnType<
  typeof parseArgs<{ options: Flags; allowPositionals: true }>
>;

export function parseFlags<const Flags extends Options>(
  args: string[],
  options: Flags,
): Parsed<Flags> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${cause}. Add --help to see the options.`);
  }
}

/** Users' names reach the terminal as text, never as control sequences. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "\uFFFD");
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
