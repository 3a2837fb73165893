// Setting up each way into a survey from its Recruiting page.

import { readFileSync } from "node:fs";

import { button, createAccount, expect, test } from "./support/fixtures.js";
import { SCREENS, look } from "./support/looks.js";
import { DRINKS, begin, lively } from "./support/participant.js";
import { goTo, openEditor, save } from "./support/researcher.js";
import { parseCsv } from "./support/server.js";

const ADDRESS = "https://panel.example.org/back";
const BLANK = { completion_code: "", declined_code: "", return_url: "" };

/** Each panel's name, its fields, and what is stored from them. */
const PANELS = [
  ["Prolific", ["Completion code", "Code for those who decline"], { completion_code: "YES", declined_code: "NO" }],
  ["SONA", ["Completion URL"], { return_url: ADDRESS }],
  ["CloudResearch Connect", ["Completion code"], { completion_code: "DONE" }],
  ["Qualtrics", ["Link of the next survey"], { return_url: ADDRESS }],
];

let survey;

test.beforeEach(async ({ page, server }) => {
  await createAccount(page, server);
  survey = await server.openSurvey(DRINKS, { title: `"Tea" & <b>more</b>` });
  await openEditor(page, server, survey, "recruiting");
});

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(screen, () => {
    test.use({ ...options, reducedMotion: "reduce" });

    test("each panel asks for its own fields, and gives the link that it needs", async ({ page, server }) => {
      await look(page, "recruiting-open");
      for (const [name, labels, stored] of PANELS) {
        await goTo(page, name);
        await expect(page.locator(".sheet input[type=text]:not([readonly])")).toHaveCount(labels.length);
        for (const [index, value] of Object.values(stored).entries()) {
          await page.getByLabel(labels[index]).fill(value);
        }
        await look(page, `recruiting-${name.split(" ").at(-1).toLowerCase()}`);
        await save(page, `Switch to ${name}`);
        const { recruiting, entry_link } = await server.api("GET", `surveys/${survey.id}`);
        expect(recruiting).toMatchObject({ ...BLANK, ...stored });
        await expect(page.getByLabel("Link for")).toHaveValue(entry_link);
      }
      await goTo(page, "Results");
      await expect(page.getByLabel("Link for Qualtrics")).toHaveValue(/ResponseID/);
      await look(page, "dashboard-panel");
    });

    test("single-use links are made, downloaded and counted", async ({ page, context }) => {
      await goTo(page, "Single-use links");
      await save(page, "Switch to single-use links");
      await page.getByLabel("How many new links?").fill("3");
      await save(page, "Make links");
      await look(page, "recruiting-links");
      const download = page.waitForEvent("download");
      await goTo(page, "Download the links");
      const rows = parseCsv(readFileSync(await (await download).path()));
      await begin(await context.newPage(), rows[2].link);
      await page.bringToFront();
      await goTo(page, "Results");
      await expect(page.getByText("1 of 3 links used")).toBeVisible();
      await look(page, "dashboard-links");
    });

    test("the snippet shows the survey on a site that has been named", async ({ page, site }) => {
      await goTo(page, "Embed in a site");
      await page.getByLabel("Allowed sites").fill("my blog");
      await button(page, "Save changes").click();
      await expect(page.getByLabel("Allowed sites")).toHaveAccessibleDescription(/“my blog” is not a site/);
      await look(page, "embedding-refused");
      await page.getByLabel("Allowed sites").fill(site.origin);
      await save(page);
      site.pages["/"] = await page.getByLabel("Snippet").inputValue();
      await page.goto(site.origin);
      await expect(page.locator("iframe")).toHaveAttribute("title", survey.title);
      await lively(page.frameLocator("iframe"));
    });
  });
}

test("the kiosk's link makes kiosk participants", async ({ page, server }) => {
  await begin(page, await page.getByLabel("Link for the kiosk").inputValue());
  expect(await server.participants(survey)).toMatchObject([{ kiosk: "1" }]);
});
