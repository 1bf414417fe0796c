import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { launch, writePage } from "./browser.js";

// Twelve cliques of 20 in a ring. Each has a town, and one edge to the next.
const TOWNS = `
  CREATE TABLE people AS SELECT value AS n, 'p' || value AS id, value / 20 AS clique
    FROM generate_series(0, 239);
  CREATE TABLE edges AS SELECT a.id AS source, b.id AS target FROM people a, people b
    WHERE (a.clique = b.clique AND a.n < b.n) OR (a.n % 20 = 19 AND b.n = (a.n + 1) % 240);
  CREATE TABLE about AS SELECT id, 'Tôwn' || char(65 + clique) AS town, n * 37 % 101 AS age
    FROM people`;
const towns = writePage("towns", TOWNS, "attributes=about, title=Towns");
// Three communities, each of whole cliques.
const regions = writePage("regions", TOWNS, "attributes=about, communities=3");

let browser;
before(async () => {
  browser = await launch();
});
after(() => browser.close());

/** Fails if the page throws, logs, shows a dialog or asks for anything but itself. */
function onPage(name, address, body, settings = {}) {
  test(name, { timeout: 120_000 }, async () => {
    const viewport = { width: 1200, height: 800 };
    const page = await browser.newPage({ viewport, reducedMotion: "reduce", ...settings });
    const surprises = [];
    for (const event of ["pageerror", "console", "dialog"]) {
      page.on(event, (what) => surprises.push(`${event}: ${what.text?.() ?? what}`));
    }
    page.on("request", (request) => request.url() === address || surprises.push(request.url()));
    await page.goto(address);
    await body(page);
    await page.close();
    assert.deepEqual(surprises, []);
  });
}

const headline = (page) => page.textContent("h2");
const listed = (page, heading) =>
  page.locator(`#panel h3:has-text("${heading}") + ul bdi`).allTextContents();
const picture = (page) =>
  page.evaluate(async () => {
    await new Promise((done) => setTimeout(() => requestAnimationFrame(done), 200));
    return document.querySelector("canvas").toDataURL();
  });

async function find(page, text) {
  await page.fill("#search", text);
  await page.keyboard.press("Enter");
}

/** A place on the screen that has the colour of the panel's first dot. */
function placeOfFirstEntry(page) {
  return page.evaluate(() => {
    const colour = getComputedStyle(document.querySelector("#panel .dot")).backgroundColor;
    const canvas = document.querySelector("canvas");
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data, width } = copy.getImageData(0, 0, canvas.width, canvas.height);
    for (let i = 0; i < data.length / 4; i += 7) {
      if (`rgb(${data.slice(4 * i, 4 * i + 3).join(", ")})` !== colour) continue;
      const box = canvas.getBoundingClientRect();
      return [box.x + (i % width), box.y + Math.floor(i / width) + 3];
    }
  });
}

async function downloaded(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return readFileSync(await file.path(), "utf8");
}

onPage("opens on the communities, named and sized", towns, async (page) => {
  assert.equal(await page.title(), "Towns");
  assert.equal(await headline(page), "12 communities");
  assert.match(await page.innerText("#panel li"), /^TôwnA\s+20$/);
});

onPage("a click on the map opens a community beside its details", towns, async (page) => {
  const closed = await picture(page);
  await page.mouse.click(...(await placeOfFirstEntry(page)));
  assert.equal(await headline(page), "TôwnA");
  assert.match(await page.innerText(".trait"), /TôwnA town\s+100%, elsewhere 0%/);
  assert.equal((await listed(page, "Most central")).length, 6);
  assert.deepEqual((await listed(page, "Neighbours")).sort(), ["TôwnB", "TôwnL"]);
  await picture(page);
  await page.mouse.click(...(await placeOfFirstEntry(page)));
  assert.match(await headline(page), /^p1?\d$/);
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  assert.equal(await picture(page), closed);
});

onPage("search shows a vertex's community, attributes and neighbours", towns, async (page) => {
  await find(page, "P20");
  assert.equal(await headline(page), "p20");
  assert.match(await page.innerText("#panel"), /probability\s+TôwnB\s+>?\d+%/i);
  assert.deepEqual(await page.locator("dd").allTextContents(), ["TôwnB", "33"]);
  await page.click("#panel .more:visible");
  const neighbours = await listed(page, "Neighbours");
  assert.deepEqual([neighbours.length, neighbours.includes("p19")], [20, true]);
  await find(page, "townc");
  assert.match(await page.innerText("#panel"), /TôwnC\s+Community \d+ · 20 vertices/);
  await page.fill("#search", "nobody");
  assert.equal(await page.innerText("#results"), "Nothing found.");
});

onPage("a community opens into its parts, and the menu has each level", regions, async (page) => {
  assert.equal(await headline(page), "3 communities");
  await page.click("#panel .entry");
  assert.ok((await listed(page, "Parts")).length > 1);
  const levels = await page.locator("#level option").allTextContents();
  assert.deepEqual(levels.slice(-2), ["Finer: 12 communities", "All members"]);
  const pictures = new Set();
  for (const label of levels) {
    await page.selectOption("#level", { label });
    pictures.add(await picture(page));
    await find(page, "p77");
    assert.equal(await headline(page), "p77");
  }
  assert.equal(pictures.size, levels.length);
});

onPage("dragging, the wheel and the keys move the map, and Fit undoes it", towns, async (page) => {
  const pictures = [await picture(page)];
  await page.mouse.move(300, 300);
  await page.mouse.down();
  await page.mouse.move(380, 340);
  await page.mouse.up();
  pictures.push(await picture(page));
  await page.mouse.wheel(0, -200);
  pictures.push(await picture(page));
  for (const key of ["ArrowLeft", "+"]) {
    await page.keyboard.press(key);
    pictures.push(await picture(page));
  }
  assert.equal(new Set(pictures).size, 5);
  assert.equal(await headline(page), "12 communities");
  await page.click("#zoom-fit");
  assert.equal(await picture(page), pictures[0]);
});

onPage("the keyboard alone reaches a community, a member and the search", towns, async (page) => {
  for (const expected of [/^TôwnA$/, /^p\d+$/]) {
    for (let i = 0; !(await page.locator(".entry:focus").count()); i += 1) {
      assert.ok(i < 20);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    assert.match(await page.textContent("h2:focus"), expected);
  }
  await page.keyboard.type("/p23");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  assert.match(await headline(page), /^p23\d$/);
});

onPage("the table sorts numbers as numbers, and downloads every row", towns, async (page) => {
  await page.click("#show-table");
  assert.equal(await page.locator("tbody tr").count(), 12);
  await page.click("#list-members");
  await page.click("th:last-child button");
  assert.equal(await page.textContent("td:last-child"), "0");
  await page.keyboard.press("Enter");
  assert.equal(await page.textContent("td:last-child"), "100");
  const lines = (await downloaded(page)).trimEnd().split("\r\n");
  assert.equal(lines.length, 241);
  assert.match(lines[0], /^\ufeff"vertex","community",.*,"town","age"$/);
  assert.match(lines[1], /^"p\d+",\d+,("Tôwn."),19,[\d.]+,\1,100$/);
});

const MARKUP = "</script><img src=x onerror=alert(1)><!--";
const awkward = writePage(
  "awkward",
  `CREATE TABLE edges AS VALUES ('${MARKUP}', '=1+1'), ('=1+1', '@x'), ('@x', 'a;-b'), ('@x', -5);
   CREATE TABLE about AS SELECT column1, '${MARKUP}' AS "+${MARKUP}" FROM edges`,
  `attributes=about, title=${MARKUP}`,
);
onPage("users' text stays text, on the page and in a spreadsheet", awkward, async (page) => {
  assert.equal(await page.title(), MARKUP);
  await find(page, "</script>");
  for (const selector of ["h1", "h2", "dd"]) assert.equal(await page.textContent(selector), MARKUP);
  await page.click("#show-table");
  await page.click("#list-members");
  assert.equal(await page.locator("img").count(), 0);
  const csv = await downloaded(page);
  for (const cell of [`\n"'=1+1",`, `\n"'@x",`, `\n"a;'-b",`, "\n-5,", `,"'+${MARKUP}"`]) {
    assert.ok(csv.includes(cell), cell);
  }
});

onPage(
  "fits a dark phone, and answers a finger",
  towns,
  async (page) => {
    const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.equal(paper, "rgb(20, 24, 29)");
    await page.touchscreen.tap(...(await placeOfFirstEntry(page)));
    assert.equal(await headline(page), "TôwnA");
    for (const view of ["#show-table", "#show-map"]) {
      await page.tap(view);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
    }
    assert.ok((await page.locator("#map").boundingBox()).height > 250);
  },
  { viewport: { width: 340, height: 700 }, colorScheme: "dark", hasTouch: true },
);

const stars = writePage(
  "stars",
  `CREATE TABLE edges AS SELECT value, value % 3 FROM generate_series(3, 29999);
   CREATE TABLE teams AS SELECT value, 'team ' || (value % 3) FROM generate_series(0, 29999)`,
  "membership=teams",
);
onPage("a large graph keeps its leading members, and says so", stars, async (page) => {
  assert.match(await page.innerText(".omitted"), /^Of 30,000 vertices, the 19,998 that lead/);
  await page.click("#panel .entry");
  assert.equal(await headline(page), "team 0");
  assert.equal((await listed(page, "Most central"))[0], "0");
  const still = await picture(page);
  await page.press("#map", "ArrowLeft");
  await page.waitForFunction((old) => document.querySelector("canvas").toDataURL() !== old, still);
  await page.fill("#search", "29999");
  assert.match(await page.innerText("#results"), /Nothing found.*left out/s);
});

onPage("an empty graph says so", writePage("empty", "CREATE TABLE edges(a, b)"), async (page) => {
  assert.match(await page.innerText("#panel"), /The graph is empty/);
  await page.click("#show-table");
  assert.equal(await page.locator("tbody tr").count(), 0);
});
