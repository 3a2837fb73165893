// What a researcher does on the editor's and the recruiting pages.

import { button, expect } from "./fixtures.js";

export function goTo(page, name) {
  return page.getByRole("link", { name, exact: true }).click();
}

export function openEditor(page, server, survey, part) {
  return page.goto(`${server.origin}/surveys/${survey.id}/${part}`);
}

export async function save(page, label = "Save changes") {
  await Promise.all([page.waitForEvent("load"), button(page, label).click()]);
  await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
}
