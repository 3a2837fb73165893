// What a participant does, with real pointer and touch events.

import { button, expect } from "./fixtures.js";

export async function begin(page, link) {
  await page.goto(link);
  await button(page, "Start").click();
  return shownOrder(page);
}

export function cards(page) {
  return page.locator(".sorter .card");
}

/** The names on the cards, once these have come to rest. */
export async function shownOrder(page) {
  await cards(page).first().waitFor();
  await page.waitForFunction(() => document.getAnimations().length === 0);
  return cards(page).locator(".name").allTextContents();
}

export async function centre(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Presses on one card and moves to another, without letting go. */
export async function carry(page, from, to) {
  const [start, end] = [await centre(cards(page).nth(from)), await centre(cards(page).nth(to))];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 8 });
}

export async function dragInto(page, wanted) {
  for (const [place, name] of wanted.entries()) {
    const from = (await shownOrder(page)).indexOf(name);
    if (from !== place) {
      await carry(page, from, place);
      await page.mouse.up();
    }
  }
  expect(await shownOrder(page)).toEqual(wanted);
}

/** `order` with the item at `from` moved to `to`. */
export function moved(order, from, to) {
  return order.toSpliced(from, 1).toSpliced(to, 0, order[from]);
}

export async function finish(page) {
  await button(page, "Done").click();
  await button(page, "I knew them all").click();
  await expect(page.getByRole("heading", { name: "Thank you" })).toBeVisible();
}

export async function finger(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, ...touchPoints) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints });
  let at;
  return {
    down: (point) => send("touchStart", (at = point)),
    up: () => send("touchEnd"),
    async slide(to) {
      for (let step = 1; step <= 10; step++) {
        const share = step / 10;
        await send("touchMove", { x: at.x + (to.x - at.x) * share, y: at.y + (to.y - at.y) * share });
      }
      at = to;
    },
  };
}
