// How soon a page of 20,000 vertices is drawn, and how evenly it pans with every vertex in view.

import { launch, writePage } from "./browser.js";

const address = writePage(
  "large",
  `CREATE TABLE edges AS SELECT source, target FROM flock_lfr('vertices=20000, degree=10');
   CREATE TABLE about AS SELECT vertex, 'A text on topic' || community || ' by writer' || vertex
     FROM flock_communities('edges')`,
  "attributes=about",
);
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1360, height: 820 } });

/** The page's clock, once a frame has been shown. */
const painted = () =>
  page.evaluate(
    () =>
      new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now())))),
  );

/** The times between frames, in rising order, while a key pans the map in each. */
const pan = () =>
  page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const times = [await frame()];
    for (let i = 0; i < 200; i += 1) {
      const key = i % 10 < 5 ? "ArrowLeft" : "ArrowRight";
      document.getElementById("map").dispatchEvent(new KeyboardEvent("keydown", { key }));
      times.push(await frame());
    }
    return times
      .slice(1)
      .map((time, i) => time - times[i])
      .sort((a, b) => a - b);
  });

await page.setContent("<p>A browser that is already running.</p>");
await painted();
await page.goto(address);
console.log(`opens in ${(await painted()).toFixed(0)} ms: ${await page.innerText("#summary")}`);
for (const view of ["the communities", "all members"]) {
  if (view === "all members") {
    const start = await painted();
    await page.selectOption("#level", { label: "All members" });
    console.log(`draws all members in ${((await painted()) - start).toFixed(0)} ms`);
  }
  const gaps = await pan();
  console.log(
    `pans ${view} at ${gaps[100].toFixed(1)} ms a frame; 95% within ${gaps[190].toFixed(1)} ms`,
  );
}
await browser.close();
