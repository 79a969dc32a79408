import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.ts";

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

async function seriousFaults(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test("seven actions lead from a blank start to a report, which opens again", async ({
  user,
  page,
}) => {
  await user.open();
  const verdict = user.find("status", "Verdict");
  await user.click("button", "Quick check");
  await user.type("Rings", "4");
  await user.type("Span", "44");
  await expect(verdict).toContainText(/Fails \d\.\d\d Governed by: Overall stability/);
  await user.choose("Soil", "Type 3 (soft)");
  await expect(verdict).toContainText("Governed by");
  await user.click("button", "Size members");
  await expect(page.getByText(/kN \(\+\d+ %\)/)).toBeAttached({ timeout: 60_000 });
  await user.click("button", "Use these sections");
  // The panel is empty for a moment while the check runs again.
  await expect(verdict).toContainText("Passes");
  await user.settle();
  const { name, bytes } = await user.download(() => user.click("button", "Report"));
  const [, ratio] = /Passes (0\.\d\d|1\.00)/.exec(await verdict.textContent());

  await user.click("button", "Buckling + bending");
  await expect(page.getByText(/^η = σn \/ fc \+ σb \/ ft = [\d.]+ \//)).toBeAttached();
  expect(await seriousFaults(page)).toEqual([]);
  await user.press("Escape");
  const model = await user.savedModel();
  await user.type("Span", "20");
  await user.drop(name, String(bytes));
  await expect(user.find("textbox", "Span")).toHaveText("44");
  expect(await user.savedModel()).toEqual(model);

  await page.goto("about:blank");
  await page.setContent(String(bytes));
  await expect(page.locator(".verdict")).toContainText(`Passes ${ratio}`);
  expect(await seriousFaults(page)).toEqual([]);
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
  expect(pdf).toMatch(/MediaBox \[0 0 59[45]\.\d+ 84[12]\.\d+\]/);
});

test("the keyboard alone checks a roof and saves its report, and axe finds nothing serious @long", async ({
  user,
  page,
}) => {
  await user.open();
  expect(await seriousFaults(page)).toEqual([]);
  await user.tabTo("button", "Quick check");
  await user.press("Space");
  await user.tabTo("combobox", "Roof type");
  await user.press("Space");
  await user.tabTo("option", "Schwedler dome", "ArrowDown");
  expect(await seriousFaults(page)).toEqual([]);
  await user.press("Enter");
  await expect(user.find("combobox", "Roof type")).toHaveText("Schwedler dome");
  await user.tabTo("textbox", "Span");
  await page.keyboard.insertText("24");
  await user.tabTo("slider", "Rings");
  await user.press("ArrowLeft");
  await user.press("ArrowLeft");
  await expect(user.find("textbox", "Rings")).toHaveText("4");
  await expect(user.find("status", "Verdict")).toContainText("Governed by");
  await user.tabTo("button", "Report", "Shift+Tab");
  const { bytes } = await user.download(() => user.press("Enter"));
  expect(String(bytes)).toMatch(/Schwedler dome[\s\S]*<dt>Span<\/dt><dd>24 m/);

  await user.click("tab", "Tables");
  expect(await seriousFaults(page)).toEqual([]);
  await user.click("button", "View");
  expect(await seriousFaults(page)).toEqual([]);
});

test("a parameter study fills a chart and a table @long", async ({ user, page }) => {
  await user.open();
  await user.menu("File", "Parameter study…");
  await user.choose("Parameter", "Span");
  await user.type("Values", "3");
  await user.choose("Result", "Largest thrust");
  await user.click("button", "Run the study");
  await expect(page.getByText("Span: 3 of 3 values.")).toBeAttached();
  await expect(user.find("img", "Chart")).toContainText("Largest thrust (kN). Span (m)");
  await user.click("tab", "Tables");
  const thrust = await user.find("group", "Largest thrust").textContent();
  await expect(user.find("row", "50.00")).toContainText(thrust.replace(" kN", ""));
});

test("the quick verification cases agree in this browser @long", async ({ user, page }) => {
  await user.open();
  await user.menu("Help", "Verification");
  await expect(user.find("row", "Simple beam, deflection")).toBeAttached();
  await user.click("button", "Run the quick cases here");
  await expect(page.getByText(/^(\d\d) of \1 agree/)).toBeAttached({ timeout: 90_000 });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 780 }, hasTouch: true });

  test("a finger goes from the quick check to its report, and through a lesson", async ({
    user,
    page,
  }) => {
    await page.goto("./");
    await user.tap("button", "File");
    await user.tap("menuitem", "Quick check");
    await user.tap("slider", "Rings", { across: 0.15 });
    await expect(user.find("textbox", "Rings")).not.toHaveText("6");
    await user.tap("tab", "Analyses");
    await expect(user.find("status", "Verdict")).toContainText("Governed by");
    await user.tap("button", "File");
    const { name } = await user.download(() => user.tap("menuitem", "Save the report"));
    expect(name).toBe("quick-check-report.html");

    await user.tap("button", "Lessons");
    await user.tap("button", "Snap-through");
    for (const _step of [1, 2, 3]) {
      await user.tap("button", "Next");
    }
    await expect(page.getByText("cube of the height")).toBeAttached();
  });
});
