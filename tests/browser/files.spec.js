import { readFileSync } from "node:fs";

import { button, createAccount, drawPictures, expect, heading, test } from "./support/fixtures.js";
import { SCREENS, look } from "./support/looks.js";
import { begin, cards } from "./support/participant.js";
import { goTo, save } from "./support/researcher.js";

const FRUIT = ["Apple", "Blood orange", "Cherry", "Damson", "Elderberry, gathered in early autumn"];

function file(name, text) {
  return { name, mimeType: "text/csv", buffer: Buffer.from(text) };
}

/** A Microsoft Forms export with two rankings, of which the second is sometimes cut short. */
function twoQuestions() {
  const turned = (by) => FRUIT.map((_, place) => FRUIT[(place + by) % 5]);
  const rows = Array.from({ length: 24 }, (_, index) => {
    const taste = index === 3 ? [] : turned(index % 3).slice(0, index === 1 ? 2 : 5);
    return `${index},1/1/30,1/1/30,${20 + index},"${turned(index).join(";")};","${taste.join(";")}"`;
  });
  return ["ID,Start time,Completion time,Age,Order by looks,Order by taste", ...rows].join("\r\n");
}

async function download(page, name) {
  const [found] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).first().click()]);
  return { name: found.suggestedFilename(), mimeType: "", buffer: readFileSync(await found.path()) };
}

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(screen, () => {
    test.use(options);

    test("an export is asked about, shown in words, and gives a survey a head start", async ({ page, server }) => {
      await createAccount(page, server);
      await goTo(page, "Data");
      await look(page, "datasets-empty");
      await page.locator("#file").setInputFiles(file("fruit_poll.csv", twoQuestions()));
      await button(page, "Upload").click();
      await page.getByLabel("Order by taste").check();
      await button(page, "Continue").click();
      await expect(heading(page, "What does a missing item mean?")).toBeVisible();
      await look(page, "upload-asks");
      await page.getByLabel("It was shown").check();
      await button(page, "Continue").click();
      await expect(page.getByText("Apple, then Blood orange, then Cherry").first()).toBeVisible();
      await expect(page.getByText("1 answer: nothing ranked (line 5)")).toBeVisible();
      await page.getByText("Read it another way").click();
      await look(page, "upload-preview");

      await button(page, "Keep and show results").click();
      await expect(heading(page, "fruit poll")).toBeVisible();
      await expect(page.locator(".order tbody th").first()).toHaveText("Cherry");
      await look(page, "dataset");
      expect(`${(await download(page, "Download as SVG: the order")).buffer}`).toContain(">Cherry</text>");
      await goTo(page, "Describe");
      await look(page, "describe");
      await page.getByText("Download", { exact: true }).click();
      await page.getByRole("link", { name: "All downloads" }).click();
      await look(page, "downloads");

      await button(page, "Start a survey").click();
      await goTo(page, "Edit");
      await goTo(page, "Head start");
      await expect(page.getByText("Earlier rankings in use: 23.")).toBeVisible();
      await look(page, "head-start");
      await save(page);
      await button(page, "Open survey").click();
      await expect(page.getByText("a head start of 23 earlier rankings")).toBeVisible();
      await goTo(page, "Data");
      await look(page, "datasets");
    });

    test("a table of items is refused whole, then imported, and shown with descriptions", async ({ page, server }) => {
      await createAccount(page, server);
      await goTo(page, "Import");
      await page.locator("#file").setInputFiles(file("teas.csv", "name,price\nAssam,2\n,3\nassam,4\n"));
      await button(page, "Import").click();
      await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([/Line 3/, /Line 4/]);
      await look(page, "import-refused");
      await page.locator("#file").setInputFiles(file("teas.csv", "name,description\nAssam,Strong and malty\nSencha,\n"));
      await button(page, "Import").click();
      await goTo(page, "Edit");
      await goTo(page, "Import items");
      await look(page, "import-items");
      await page.locator("#file").setInputFiles(file("more.txt", "Oolong\nRooibos\n"));
      await save(page, "Import");
      await expect(page.getByLabel("Your list")).toHaveValue("Assam\nSencha\nOolong\nRooibos\n");
      await page.getByLabel("Items shown at a time").fill("4");
      await save(page);
      await button(page, "Open survey").click();
      await begin(page, (await server.api("GET", "surveys")).surveys[0].link);
      await expect(cards(page).getByText("Strong and malty")).toBeVisible();
      await look(page, "rank-described");
    });
  });
}

test("an exported survey imports with its pictures, and a file of something else is refused", async ({ page, server }) => {
  await createAccount(page, server);
  const survey = await server.openSurvey(await drawPictures(page, ["Owl", "Fox"]));
  await page.goto(`${server.origin}/surveys/${survey.id}/edit`);
  const definition = await download(page, "Export the survey");
  await page.goto(`${server.origin}/surveys/import`);
  await page.locator("#file").setInputFiles(definition);
  await button(page, "Import").click();
  await expect(page.locator(".picture-list li")).toHaveText(["Owl", "Fox"]);
  await expect(page.locator(".picture-list img").first()).toHaveJSProperty("naturalWidth", 300);

  await goTo(page, "Data");
  await page.locator("#file").setInputFiles(file("letter.txt", "Dear all,\nthe results follow."));
  await button(page, "Upload").click();
  await expect(page.getByRole("alert")).toContainText("in no format that rankwise knows");
});

test("a download that has nothing in it yet says so, and later arrives", async ({ page, server }) => {
  await createAccount(page, server);
  const survey = await server.openSurvey(["Tea", "Coffee"]);
  const link = page.getByRole("link", { name: /^Wide CSV/ });
  await page.goto(`${server.origin}/surveys/${survey.id}/downloads`);
  await link.click();
  await expect(page.getByText("There is nothing to put in this file yet.")).toBeVisible();
  await server.answer(survey);
  await page.goBack();
  const download = page.waitForEvent("download");
  await link.click();
  expect((await download).suggestedFilename()).toBe("a-study-rankings-wide.csv");
});

const SHOP = [
  "Day,Customer,Went home with,Put back on the shelf,Note",
  ...Array.from({ length: 12 }, (_, day) => `${day + 1},c${day % 4},"${FRUIT[day % 5]}","${FRUIT[(day + 2) % 5]}",`),
].join("\n");

async function uploadShop(page, server) {
  await createAccount(page, server);
  await page.goto(`${server.origin}/datasets`);
  await page.locator("#file").setInputFiles(file("shop.csv", SHOP));
  await button(page, "Upload").click();
  await expect(heading(page, "What is in each column?")).toBeVisible();
}

async function nameShop(page) {
  await page.getByLabel("Went home with").selectOption("Winner");
  await page.getByLabel("Put back on the shelf").selectOption("Loser");
  await page.getByLabel("Customer").selectOption("Participant");
}

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(screen, () => {
    test.use(options);

    test("the columns of a strange table are named, and its rankings show as they are", async ({ page, server }) => {
      await uploadShop(page, server);
      await expect(button(page, "Show the rankings")).toBeHidden();
      await look(page, "naming-start");
      await nameShop(page);
      await expect(page.getByText("Apple, then Cherry")).toBeVisible();
      await expect(page.locator("#outcome code")).toContainText("participant=Customer");
      await look(page, "naming-done");
      await page.getByRole("link", { name: "Continue" }).click();
      await look(page, "naming-confirm");
      await button(page, "Keep and show results").click();
      await page.getByText("Download", { exact: true }).click();
      const saved = await download(page, /^Rankings/);
      expect(`${saved.buffer}`).toMatch(/^\uFEFFranking,item,rank,participant,Day\n1,Apple,1,c0,1\n/);
    });
  });
}

test.describe("without scripts", () => {
  test.use({ javaScriptEnabled: false });

  test("columns are named with a button", async ({ page, server }) => {
    await uploadShop(page, server);
    await nameShop(page);
    await button(page, "Show the rankings").click();
    await expect(page.getByText("Apple, then Cherry")).toBeVisible();
  });
});
