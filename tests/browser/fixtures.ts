import { test as base, expect } from "@playwright/test";
import { User } from "./user.ts";

/** Every test also fails on a console error, or on a request to another origin. */
export const test = base.extend({
  user: async ({ page, context, baseURL }, use) => {
    const faults = [];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("request", (request) => {
      if (!request.url().replace("blob:", "").startsWith(new URL(baseURL).origin)) {
        faults.push(request.url());
      }
    });
    await use(new User(page));
    expect(faults).toEqual([]);
  },
});

export { expect };
