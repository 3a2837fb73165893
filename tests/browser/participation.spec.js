import { button, drawPictures, expect, test } from "./support/fixtures.js";
import { begin, cards, finish, moved, shownOrder } from "./support/participant.js";
import { itemsBy } from "./support/server.js";

const DRINKS = ["Tea", "Coffee", "Cocoa", "Water", "Milk"];

async function moveFirstDown(page) {
  const start = await shownOrder(page);
  await button(page, `Move ${start[0]} down`).click();
  return moved(start, 0, 1);
}

for (const storage of ["allowed", "blocked"]) {
  test(`a reload resumes at every step, with storage ${storage}`, async ({ page, server }) => {
    if (storage === "blocked") {
      await page.addInitScript(() => {
        Object.defineProperty(window, "localStorage", {
          get() {
            throw new DOMException("denied", "SecurityError");
          },
        });
      });
    }
    const survey = await server.openSurvey(DRINKS);
    const start = await begin(page, survey.link);
    const order = await moveFirstDown(page);
    await page.reload();
    expect(await shownOrder(page)).toEqual(order);
    await button(page, "Done").click();
    await expect(button(page, "I knew them all")).toBeVisible();
    await page.reload();
    await button(page, "I knew them all").click();
    await expect(page.getByText("Your answers are saved")).toBeVisible();
    await page.reload();
    await expect(page.getByText("Your answers are saved")).toBeVisible();

    const rows = await server.rankings(survey);
    expect(itemsBy("rank", rows)).toEqual(order);
    expect(itemsBy("start_position", rows)).toEqual(start);
  });
}

test("a new tab resumes an unfinished survey, and starts afresh after a finished one", async ({
  page,
  context,
  server,
}) => {
  const survey = await server.openSurvey(DRINKS);
  await begin(page, survey.link);
  const order = await moveFirstDown(page);
  const second = await context.newPage();
  await second.goto(survey.link);
  expect(await shownOrder(second)).toEqual(order);
  await finish(second);
  const third = await context.newPage();
  await third.goto(survey.link);
  await expect(button(third, "Start")).toBeEnabled();
});

test("several tasks follow each other, and a double click skips nothing", async ({ page, server }) => {
  const survey = await server.openSurvey(DRINKS, { subset_size: 4, tasks_per_participant: 2 });
  await begin(page, survey.link);
  const orders = [];
  for (const number of [1, 2]) {
    await expect(page.getByText(`Set ${number} of 2`)).toBeVisible();
    orders.push(await moveFirstDown(page));
    await button(page, "Done").dblclick({ delay: 80 });
    await button(page, "I knew them all").click();
  }
  await expect(page.getByText("Your answers are saved")).toBeVisible();

  const rows = await server.rankings(survey);
  const task = (number) => itemsBy("rank", rows.filter((row) => row.task_number === number));
  expect([task("1"), task("2")]).toEqual(orders);
  expect(new Set(rows.map((row) => row.participant)).size).toBe(1);
});

test("an untouched order needs confirming, and is recorded but left out", async ({ page, server }) => {
  const survey = await server.openSurvey(DRINKS);
  const start = await begin(page, survey.link);
  await button(page, "Done").click();
  await button(page, "This really is my order").click();
  await expect(button(page, "I knew them all")).toBeVisible();

  expect(await server.rankings(survey)).toEqual([]);
  const rows = await server.rankings(survey, "all-rankings.csv");
  expect(itemsBy("rank", rows)).toEqual(start);
  expect(rows[0].excluded_reason).toBe("untouched");
});

test("an order survives a lost connection", async ({ page, context, server }) => {
  const survey = await server.openSurvey(DRINKS);
  await begin(page, survey.link);
  const order = await moveFirstDown(page);
  await context.setOffline(true);
  await button(page, "Done").click();
  await expect(page.getByText("could not be reached")).toBeVisible();
  await context.setOffline(false);
  await finish(page);
  expect(itemsBy("rank", await server.rankings(survey))).toEqual(order);
});

test("nothing is ranked until every picture has loaded", async ({ page, server }) => {
  const survey = await server.openSurvey(await drawPictures(page, DRINKS));
  await page.route(`**/pictures/${survey.items[0].picture}/*`, (route) => route.abort());
  await page.goto(survey.link);
  await button(page, "Start").click();
  await expect(page.getByText("A picture did not load")).toBeVisible();
  await expect(cards(page)).toHaveCount(0);
  await page.unrouteAll();
  await button(page, "Try again").click();
  await expect(cards(page)).toHaveCount(5);
});

test("someone who is too late is told that the survey has closed", async ({ page, server }) => {
  const survey = await server.openSurvey(DRINKS);
  await begin(page, survey.link);
  const order = await moveFirstDown(page);
  await server.api("POST", `surveys/${survey.id}/close`);
  await button(page, "Done").click();
  await expect(page.getByText("This survey has closed")).toBeVisible();
  expect(await shownOrder(page)).toEqual(order);
  await page.reload();
  await expect(page.getByText("This survey has closed")).toBeVisible();
});
