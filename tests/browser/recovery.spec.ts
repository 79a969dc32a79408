import { readFileSync } from "node:fs";
import { test as unguarded } from "@playwright/test";
import { expect, test } from "./fixtures.ts";
import { User } from "./user.ts";

const fixture = (name) => readFileSync(`tests/fixtures/format-1/${name}`, "utf8").trim();

async function expectUsable(user) {
  const before = await user.find("radio", "Vibration modes").textContent();
  await user.type("Rings", "3");
  await expect(user.find("radio", "Vibration modes")).toContainText("T1");
  await expect(user.find("radio", "Vibration modes")).not.toHaveText(before);
  expect((await user.savedModel()).generator).toMatchObject({ rise: 9, rings: 3 });
}

test("exhausted memory and full storage are told, and lose nothing", async ({ user, page }) => {
  await user.open();
  await page.evaluate(() => {
    const filler = "x".repeat(1 << 20);
    for (let [key, size] = [0, filler.length]; size > 0; key++) {
      try {
        localStorage.setItem(`other.${key}`, filler.slice(0, size));
      } catch {
        size >>= 1;
      }
    }
  });
  await user.type("Rise", "9");
  await expect(page.getByRole("alert")).toContainText(/sav/i);
  await expect(user.find("radio", "Response spectrum")).toContainText("kN");
  await page.workers()[0].evaluate(() => {
    WebAssembly.Memory.prototype.grow = () => {
      throw new RangeError("Out of memory");
    };
  });
  await user.type("Rings", "40");
  await expect(page.getByText("Memory ran out").first()).toBeAttached();
  await expectUsable(user);
});

test("lost graphics are told, and come back", async ({ user, page }) => {
  await user.open();
  await user.type("Rise", "9");
  await expect(user.find("radio", "Response spectrum")).toContainText("kN");
  const clip = await user.find("button", "Quick check").boundingBox();
  const before = await page.screenshot({ clip });
  const switches = await page.evaluateHandle(() =>
    [...document.querySelectorAll("canvas")].flatMap(
      (canvas) => canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context") ?? [],
    ),
  );
  expect(await switches.evaluate((list) => list.map((each) => each.loseContext()).length)).toBe(2);
  await expect(page.getByText("has stopped the graphics")).toBeVisible();
  const { bytes } = await user.download(() =>
    page.getByRole("button", { name: "Save model" }).click(),
  );
  expect(JSON.parse(bytes).generator.rise).toBe(9);
  await switches.evaluate((list) => list.map((each) => each.restoreContext()));
  await expect(page.getByText("has stopped the graphics")).toHaveCount(0);
  await expect.poll(async () => (await page.screenshot({ clip })).equals(before)).toBe(true);
  await expectUsable(user);
});

unguarded("a panel that throws in every frame is told of, and put away", async ({ page }) => {
  const user = new User(page);
  await user.open();
  await user.type("Rise", "9");
  // Only the tables sort by the collator.
  await page.evaluate(() => {
    Object.defineProperty(Intl.Collator.prototype, "compare", {
      get() {
        throw new Error("broken");
      },
    });
  });
  await user.click("tab", "Tables");
  await user.click("columnheader", "Member");
  await expect(page.getByRole("alert")).toContainText("broken");
  await expect(user.find("tab", "Messages")).toHaveAttribute("aria-selected", "true");
  await expectUsable(user);
});

test("a link and an autosave in format 1 open, and newer ones say so", async ({ user, page }) => {
  const model = JSON.parse(fixture("model.lamella.json"));
  await page.addInitScript((stored) => {
    localStorage.setItem("lamella.draft.1", stored);
    localStorage.setItem("lamella.draft.2", JSON.stringify({ format: 2, title: "Later", time: 1 }));
  }, fixture("autosave.json"));
  await page.goto(`./${fixture("link.txt")}`);
  await expect(user.find("img", "3D view")).toContainText("Buckling mode 2");
  await user.click("button", "Pause");
  expect(await user.savedModel()).toEqual(model);
  await user.type("Title", "Changed");
  await user.menu("File", "Recent work…");
  await user.click("button", "Later");
  await expect(page.getByText("newer than this Lamella")).toBeAttached();
  await user.press("Escape");
  await user.menu("File", "Recent work…");
  await user.click("button", model.title);
  expect(await user.savedModel()).toEqual(model);
});

unguarded(
  "the page's policy lets in no script from a text, and sends nothing away",
  async ({ page }) => {
    await new User(page).open();
    const blocked = await page.evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
          document.body.append(
            Object.assign(document.createElement("script"), { textContent: "1" }),
          );
        }),
    );
    expect(blocked).toBe("script-src-elem");
    await expect(page.locator("meta[http-equiv]")).toHaveAttribute(
      "content",
      /connect-src 'self' data:;/,
    );
  },
);
