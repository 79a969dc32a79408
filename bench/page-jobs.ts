import { readFileSync } from "node:fs";
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { browserOptions } from "../scripts/browser.js";
import { type Comparison, dome, seconds, THREE_ANALYSES } from "./measure.ts";

const PATIENCE = { timeout: 120_000 };

function widget(page: Page, role: "button" | "slider" | "radio" | "img", name: string) {
  return page.locator("#mirror").getByRole(role, { name, exact: true });
}

async function pointOn(
  page: Page,
  role: "button" | "slider" | "img",
  name: string,
  across = 0.5,
): Promise<[number, number]> {
  const {
    x = 0,
    y = 0,
    width = 0,
    height = 0,
  } = (await widget(page, role, name).boundingBox(PATIENCE)) ?? {};
  return [x + across * width, y + height / 2];
}

/** From the press on the slider to the frame that holds the last of the three results. */
async function sliderLatency(page: Page): Promise<Comparison> {
  const times: number[] = [];
  for (let move = 0; move < 9; move++) {
    await page.mouse.move(
      ...(await pointOn(page, "slider", "Rise", 0.12 + 0.03 * ((3 * move) % 7))),
    );
    await page.waitForTimeout(600);
    const timing = page.evaluate(async () => {
      const text = () =>
        document.querySelector('[role=radio][aria-label="Linear buckling"]')?.textContent;
      const before = text();
      const press = await new Promise<Event>((done) =>
        addEventListener("pointerdown", done, { capture: true, once: true }),
      );
      await new Promise<void>((done) => {
        const changes = { subtree: true, childList: true };
        // A move that changes no digit counts as slow, rather than waiting for ever.
        setTimeout(done, 2000);
        new MutationObserver(() => text() !== before && done()).observe(document.body, changes);
      });
      return (performance.now() - press.timeStamp) / 1000;
    });
    // The listener must be in place before the press.
    await page.waitForTimeout(300);
    await page.mouse.down();
    times.push(await timing);
    await page.mouse.up();
  }
  const median = times.sort((a, b) => a - b)[times.length >> 1] ?? 0;
  return { job: "Slider to static, modal and buckling results (median)", ours: seconds(median) };
}

/** Opens a dome, presses Run and waits for all three results. */
async function solveInPage(page: Page, rings: number): Promise<number> {
  const chooser = page.waitForEvent("filechooser");
  await page.waitForTimeout(500);
  await page.keyboard.press("Control+o");
  const buffer = Buffer.from(
    JSON.stringify({ ...dome(rings, THREE_ANALYSES), title: `${rings} rings` }),
  );
  await (await chooser).setFiles({ name: "dome.json", mimeType: "application/json", buffer });
  await page.waitForFunction(
    (title) => document.title.startsWith(title),
    `${rings} rings`,
    PATIENCE,
  );
  const run = await pointOn(page, "button", "Run");
  const started = performance.now();
  await page.mouse.click(...run);
  await widget(page, "radio", "Linear buckling").filter({ hasText: "λ" }).waitFor(PATIENCE);
  return (performance.now() - started) / 1000;
}

/** What the tab's process holds now, or has held at most, by Linux's names for them. */
async function tabMemory(page: Page, measure: "VmRSS" | "VmHWM"): Promise<string> {
  const devtools = await page.context().browser()?.newBrowserCDPSession();
  const { processInfo = [] } = (await devtools?.send("SystemInfo.getProcessInfo")) ?? {};
  const pattern = new RegExp(`${measure}:\\s*(\\d+)`);
  const sizes = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => Number(pattern.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]));
  return `${Math.round((1024 * Math.max(...sizes)) / 1e6)} MB`;
}

async function largeDome(page: Page): Promise<Comparison[]> {
  const [small, large] = [await solveInPage(page, 30), await solveInPage(page, 100)];
  const nodesOf = (rings: number): number => 1 + 3 * rings * (rings + 1);
  const exponent = Math.log(large / small) / Math.log(nodesOf(100) / nodesOf(30));

  const [x, y] = await pointOn(page, "img", "3D view");
  const started = performance.now();
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 20);
  await page.mouse.up();
  await page.mouse.click(x, y);
  await page
    .getByRole("heading", { name: /^(Member|Node) / })
    .waitFor({ ...PATIENCE, state: "attached" });
  const handled = (performance.now() - started) / 1000;

  return [
    { job: "Static, 20 modes and buckling of 30 rings in the page", ours: seconds(small) },
    { job: "The same of 100 rings", ours: `${seconds(large)}, n^${exponent.toFixed(2)}` },
    { job: "Peak memory of that tab", ours: await tabMemory(page, "VmHWM") },
    { job: "Orbit it and pick a member", ours: seconds(handled) },
  ];
}

export async function pageJobs(page: Page): Promise<Comparison[]> {
  return [await sliderLatency(page), ...(await largeDome(page))];
}

/** Moves the rise of a small dome up and down, and waits for the results each time. */
export async function editJobs(page: Page): Promise<Comparison[]> {
  const devtools = await page.context().newCDPSession(page);
  const result = widget(page, "radio", "Response spectrum");
  const rows: Comparison[] = [];
  await page.mouse.click(...(await pointOn(page, "slider", "Rings", 0.02)));
  await page.waitForTimeout(1000);
  for (let edit = 1; edit <= 500; edit++) {
    const before = (await result.textContent()) ?? "";
    await page.mouse.click(...(await pointOn(page, "slider", "Rise", 0.12 + 0.1 * (edit % 2))));
    await result.filter({ hasText: "kN", hasNotText: before }).waitFor();
    if (edit === 10 || edit % 250 === 0) {
      await devtools.send("HeapProfiler.collectGarbage");
      const { usedSize, backingStorageSize } = await devtools.send("Runtime.getHeapUsage");
      const held = (usedSize + backingStorageSize) / 1e6;
      const tab = await tabMemory(page, "VmRSS");
      rows.push({
        job: `Memory after ${edit} edits and runs`,
        ours: `${held.toFixed(1)} MB of objects and arrays, in a tab of ${tab}`,
      });
    }
  }
  return rows;
}

/** Does the jobs on a page that has just solved its opening dome. */
export async function inPage(jobs: (page: Page) => Promise<Comparison[]>): Promise<Comparison[]> {
  const server = await preview({ preview: { host: "127.0.0.1", port: 8192 }, logLevel: "silent" });
  const browser = await chromium.launch(browserOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.resolvedUrls?.local[0] ?? "");
    await widget(page, "radio", "Response spectrum").filter({ hasText: "kN" }).waitFor();
    return await jobs(page);
  } finally {
    await browser.close();
    await server.close();
  }
}
