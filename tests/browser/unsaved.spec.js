// Nothing that was typed into the editor is dropped without a word.

import { button, createAccount, expect, test } from "./support/fixtures.js";
import { goTo, openEditor, save } from "./support/researcher.js";

async function draft(page, server, part) {
  await createAccount(page, server);
  const items = [{ name: "Apple", description: "Crisp" }, { name: "Plum" }];
  const survey = await server.api("POST", "surveys", { title: "Fruit", items });
  await openEditor(page, server, survey, part);
  await page.waitForLoadState("networkidle");
  return () => server.api("GET", `surveys/${survey.id}`);
}

test("opening the survey saves the consent text, and Enter only saves", async ({ page, server }) => {
  const read = await draft(page, server, "texts");
  await page.getByLabel("Title").fill("Fruits");
  await page.getByLabel("Title").press("Enter");
  await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
  expect(await read()).toMatchObject({ title: "Fruits", status: "draft" });

  await page.locator("[name=consent]").fill("May we?");
  await button(page, "Open survey").click();
  await expect(button(page, "Close survey")).toBeVisible();
  expect(await read()).toMatchObject({ consent: "May we?", status: "open" });
});

test("a form that was left blank does not stand in the way of opening", async ({ page, server }) => {
  for (const part of ["question", "sets/new"]) {
    if (part === "question") await createAccount(page, server);
    const survey = await server.api("POST", "surveys", { title: "Fruit", items: [{ name: "A" }, { name: "B" }] });
    await openEditor(page, server, survey, part);
    await button(page, "Open survey").click();
    await expect(button(page, "Close survey")).toBeVisible();
  }
});

test("leaving asks first, but only with unsaved edits", async ({ page, server }) => {
  const read = await draft(page, server, "texts");
  const asked = [];
  page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.dismiss());
  await page.locator("[name=consent]").click();
  await page.keyboard.type("May we?");
  await page.getByRole("link", { name: "Questions", exact: true }).click({ noWaitAfter: true });
  await expect.poll(() => asked).toEqual(["beforeunload"]);
  await expect(page.locator("[name=consent]")).toHaveValue("May we?");

  await save(page);
  await page.waitForLoadState("networkidle");
  await goTo(page, "Items and task");
  await page.waitForLoadState("networkidle");
  await page.getByLabel("Your list").click();
  await goTo(page, "Texts and consent");
  await goTo(page, "Items and task");
  await page.getByLabel("Your list").fill("Pomme\nPlum");
  await button(page, "Save changes").click();
  await page.getByText("Yes, the same").click();
  await save(page);
  expect(asked).toHaveLength(1);
  expect((await read()).items[0]).toMatchObject({ name: "Pomme", description: "Crisp" });
});
