import { test as base, expect } from "@playwright/test";

import { EMAIL, PASSWORD, Server } from "./server.js";
import { Site } from "./site.js";

export { expect };

export const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };

/** Milliseconds to wait for a background job. */
export const SIMULATION = 120_000;

export const test = base.extend({
  demo: [false, { option: true }],

  server: async ({ demo }, use) => {
    const server = await Server.start(demo ? ["--demo"] : []);
    await use(server);
    await server.stop();
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
  site: async ({}, use) => {
    const site = await Site.start();
    await use(site);
    site.stop();
  },

  // A crash in the wasm, or anything that the content security policy blocks, fails the test.
  context: async ({ context }, use) => {
    const faults = [];
    context.on("weberror", (event) => faults.push(event.error().message));
    context.on("console", (message) => {
      if (/Content Security Policy|WASM/i.test(message.text())) faults.push(message.text());
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

export function button(page, name) {
  return page.getByRole("button", { name, exact: true });
}

export function heading(page, name) {
  return page.getByRole("heading", { name, exact: true });
}

export async function createAccount(page, server) {
  await page.goto(server.setupLink);
  await page.getByLabel("Email").fill(EMAIL);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
  await expect(button(page, "Sign out")).toBeVisible();
}

/** Files of plain colours, as `setInputFiles` takes them. */
export async function drawPictures(page, names, size = { width: 300, height: 200 }) {
  const urls = await page.evaluate(([count, size]) => {
    const canvas = Object.assign(document.createElement("canvas"), size);
    const pen = canvas.getContext("2d");
    return Array.from({ length: count }, (_, index) => {
      pen.fillStyle = `hsl(${(360 * index) / count} 60% 60%)`;
      pen.fillRect(0, 0, size.width, size.height);
      return canvas.toDataURL();
    });
  }, [names.length, size]);
  return names.map((name, index) => ({
    name,
    mimeType: "image/png",
    buffer: Buffer.from(urls[index].split(",")[1], "base64"),
  }));
}
