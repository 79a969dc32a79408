import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, openSync, readFileSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

const environment = {
  ...process.env,
  PATH: [join(ROOT, "node_modules", ".bin"), process.env.PATH].join(delimiter),
};

/** A step that cannot go on. Its message is all that the user needs to see. */
export class StepFailed extends Error {}

/**
 * Runs a program in the project's folder, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [variables]
 */
export function run(program, args, variables = {}) {
  const env = { ...environment, ...variables };
  const { status, error } = spawnSync(program, args, { cwd: ROOT, env, stdio: "inherit" });
  if (status !== 0) {
    throw new StepFailed(
      `${program} ${args.slice(0, 4).join(" ")} failed. ${error?.message ?? ""}`,
    );
  }
}

/**
 * Runs a program on whatever time the others leave idle. The returned function waits for it, and
 * then prints what it wrote.
 * @param {string} program
 * @param {string[]} args
 */
export function runWhenIdle(program, args) {
  mkdirSync(join(ROOT, "build"), { recursive: true });
  const log = join(ROOT, "build/idle.log");
  const file = openSync(log, "w");
  const child = spawn(program, args, {
    cwd: ROOT,
    env: environment,
    stdio: ["ignore", file, file],
  });
  const ended = once(child, "exit");
  if (child.pid) {
    setPriority(child.pid, constants.priority.PRIORITY_LOW);
  }
  return async () => {
    const [status] = await ended;
    console.log(readFileSync(log, "utf8"));
    if (status !== 0) {
      throw new StepFailed(`${program} ${args.join(" ")} failed.`);
    }
  };
}

/**
 * The path of the first of these programs that is installed.
 * @param {string[]} names
 */
export function findProgram(...names) {
  const folders = environment.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * Announces a step, and says how long it took.
 * @param {string} title
 * @param {() => void | Promise<void>} work
 */
export async function step(title, work) {
  console.log(`\n== ${title}`);
  const started = Date.now();
  await work();
  console.log(`== ${title}: ${Math.round((Date.now() - started) / 1000)} s`);
}
