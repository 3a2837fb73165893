import { PHONE, button, drawPictures, expect, test } from "./support/fixtures.js";
import { begin, cards, carry, centre, finger, finish, moved, pick, shownOrder } from "./support/participant.js";
import { itemsBy } from "./support/server.js";

const letters = (count) => [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ".slice(0, count)].map((l) => `Item ${l}`);
const scrolled = (page) => page.evaluate(() => window.scrollY);

test("the places are renumbered during a drag, and Escape puts the card back", async ({ page, server }) => {
  const start = await begin(page, (await server.openSurvey(letters(5))).link);
  await carry(page, 0, 3);
  await expect(cards(page).locator(".place")).toHaveText(["4", "1", "2", "3", "5"]);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  expect(await shownOrder(page)).toEqual(start);
});

test("the keyboard moves a card, keeps the focus on it and announces its place", async ({ page, server }) => {
  const survey = await server.openSurvey(letters(5));
  const start = await begin(page, survey.link);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  for (const key of ["End", "ArrowUp", "ArrowUp", "ArrowDown"]) {
    await expect(pick(page, start[0])).toBeFocused();
    await page.keyboard.press(key);
  }
  await expect(page.locator(".sorter").getByRole("status")).toHaveText(`${start[0]}, place 4 of 5`);
  await finish(page);

  const rows = await server.rankings(survey);
  expect(itemsBy("rank", rows)).toEqual(moved(start, 0, 3));
  expect(itemsBy("start_row", rows)).toEqual(start);
  expect(rows[0].moves).toBe("4");
});

test("in a grid, the down arrow moves a card by a whole row", async ({ page, server }) => {
  const survey = await server.openSurvey(await drawPictures(page, letters(6)));
  const start = await begin(page, survey.link);
  await pick(page, start[1]).press("ArrowDown");
  expect(await shownOrder(page)).toEqual(moved(start, 1, 4));
});

test("the move buttons move a card one place, and not past the ends", async ({ page, server }) => {
  const start = await begin(page, (await server.openSurvey(letters(4))).link);
  await button(page, `Move ${start[1]} up`).click();
  await button(page, `Move ${start[2]} down`).click();
  expect(await shownOrder(page)).toEqual([start[1], start[0], start[3], start[2]]);
  await expect(button(page, `Move ${start[1]} up`)).toBeDisabled();
  await expect(button(page, `Move ${start[2]} down`)).toBeFocused();
});

test("clicks put the cards in order, and undo takes them back one by one", async ({ page, server }) => {
  const start = await begin(page, (await server.openSurvey(letters(5))).link);
  for (const index of [3, 0, 4]) await pick(page, start[index]).click();
  expect(await shownOrder(page)).toEqual([3, 0, 4, 1, 2].map((index) => start[index]));
  await button(page, "Undo").click();
  expect(await shownOrder(page)).toEqual(moved(start, 3, 0));
  await expect(page.locator(".sorter").getByRole("status")).toHaveText(`Undone. ${start[4]}, place 5 of 5`);
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  expect(await shownOrder(page)).toEqual(start);
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Done").click();
  await expect(page.getByText("You have not moved anything")).toBeVisible();
});

for (const reducedMotion of ["no-preference", "reduce"]) {
  test(`a card follows the pointer, and the others glide or jump: ${reducedMotion}`, async ({ page, server }) => {
    await page.emulateMedia({ reducedMotion });
    await begin(page, (await server.openSurvey(letters(5))).link);
    await page.evaluate(() => {
      window.glides = 0;
      document.addEventListener("transitionrun", (event) => (window.glides += event.propertyName === "transform"));
    });
    const [first, third] = [await centre(cards(page).nth(0)), await centre(cards(page).nth(2))];
    await carry(page, 0, 2);
    await expect.poll(async () => (await centre(cards(page).nth(0))).y).toBeCloseTo(third.y, -0.5);
    await expect.poll(async () => (await centre(cards(page).nth(1))).y).toBeCloseTo(first.y, -0.5);
    expect(await page.evaluate(() => window.glides > 0)).toBe(reducedMotion !== "reduce");
  });
}

test("in Arabic the grid runs from the right, and the order is stored best first", async ({ page, server }) => {
  const survey = await server.openSurvey(await drawPictures(page, letters(4)));
  const start = await begin(page, `${survey.link}?lang=ar`);
  await expect(page.locator("html")).toHaveAttribute("dir", "rtl");
  expect((await centre(cards(page).nth(0))).x).toBeGreaterThan((await centre(cards(page).nth(1))).x);
  await carry(page, 3, 0);
  await page.mouse.up();
  await cards(page).nth(1).locator(".pick").press("ArrowLeft");
  const wanted = [3, 1, 0, 2].map((index) => start[index]);
  expect(await shownOrder(page)).toEqual(wanted);
  await page.locator("[value=done]").click();
  await page.locator(".chooser").waitFor();

  const rows = await server.rankings(survey);
  expect([itemsBy("rank", rows), itemsBy("start_position", rows)]).toEqual([wanted, start]);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a swipe scrolls the page and moves no card", async ({ page, server }) => {
    const start = await begin(page, (await server.openSurvey(letters(20))).link);
    await expect(page.getByText("hold a card and drag it")).toBeVisible();
    const touch = await finger(page);
    // Sent together: on a busy machine, waiting in between would turn the swipe into a hold.
    await Promise.all([touch.down({ x: 120, y: 560 }), touch.slide({ x: 120, y: 260 })]);
    await touch.up();
    expect(await scrolled(page)).toBeGreaterThan(100);
    expect(await shownOrder(page)).toEqual(start);
  });

  test("quick taps on one spot each take the card that has come to rest there", async ({ page, server }) => {
    const start = await begin(page, (await server.openSurvey(letters(5))).link);
    const spot = await centre(cards(page).nth(3));
    for (let taps = 0; taps < 3; taps++) {
      await page.touchscreen.tap(spot.x, spot.y);
      await shownOrder(page);
    }
    expect(await shownOrder(page)).toEqual([3, 2, 1, 0, 4].map((place) => start[place]));
  });

  test("the grip drags at once, and the page stays put", async ({ page, server }) => {
    const start = await begin(page, (await server.openSurvey(letters(20))).link);
    const grips = page.locator(".grip");
    const touch = await finger(page);
    const target = await centre(grips.nth(1));
    await touch.down(await centre(grips.nth(4)));
    await touch.slide(target);
    await touch.up();
    expect(await shownOrder(page)).toEqual(moved(start, 4, 1));
    expect(await scrolled(page)).toBe(0);
  });

  test("a held picture can be dragged, and its row is stored as shown", async ({ page, server }) => {
    const survey = await server.openSurvey(await drawPictures(page, letters(6)));
    const start = await begin(page, survey.link);
    const touch = await finger(page);
    const target = await centre(cards(page).nth(0));
    await touch.down(await centre(cards(page).nth(3)));
    await expect(cards(page).nth(3)).toHaveClass(/lifted/);
    await touch.slide(target);
    await touch.up();
    expect(await scrolled(page)).toBe(0);
    await page.setViewportSize({ width: 667, height: 375 });
    await finish(page);

    const rows = await server.rankings(survey);
    expect(itemsBy("rank", rows)).toEqual(moved(start, 3, 0));
    const rowOf = (name) => rows.find((row) => row.item === name).start_row;
    expect(start.map(rowOf)).toEqual(["1", "1", "2", "2", "3", "3"]);
  });

  test("the page scrolls under a card that is held at its edge", async ({ page, server }) => {
    const start = await begin(page, (await server.openSurvey(letters(20))).link);
    const grip = await centre(page.locator(".grip").first());
    const touch = await finger(page);
    await touch.down(grip);
    await touch.slide({ x: grip.x, y: 660 });
    await expect(cards(page).first().locator(".place")).toHaveText("20");
    await touch.up();
    expect(await shownOrder(page)).toEqual(moved(start, 0, 19));
  });

  test("every control is large enough for a finger, even at 320 px", async ({ page, server }) => {
    await page.setViewportSize({ width: 320, height: 568 });
    await begin(page, (await server.openSurvey(await drawPictures(page, letters(4)))).link);
    for (const control of await page.getByRole("button").or(page.getByRole("link")).all()) {
      const { x, width, height } = await control.boundingBox();
      expect(Math.min(width, height)).toBeGreaterThanOrEqual(44);
      expect(x + width).toBeLessThanOrEqual(320);
    }
  });
});
