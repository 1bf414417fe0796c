// Finds vertices by id, name or attribute, and communities by name or trait.

import { Area, answerCut, areas, data, isNumber, members } from "./data.js";
import { byId, counted, element, formatCount } from "./dom.js";
import { entryParts, focusPanel } from "./panel.js";
import { select } from "./state.js";
/** @import { Thing } from "./data.js" */

const field = /** @type {HTMLInputElement} */ (byId("search"));
const results = byId("results");
const MOST_RESULTS = 30;

/** @type {{thing: Thing, names: string[], text: string}[] | undefined} */
let catalogue;
/** @type {Thing[]} */
let hits = [];
let cursor = 0;

/**
 * Without case and accents.
 * @param {string} text
 */
function plain(text) {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .trim();
}

function makeCatalogue() {
  /** @type {(thing: Thing, names: string[], more: string[]) => NonNullable<typeof catalogue>[0]} */
  const entry = (thing, names, more) => ({
    thing,
    names: names.map(plain),
    text: plain([...names, ...more].join("\n")),
  });
  const named = areas.filter(({ facts }) => facts.name || !isNumber(facts.label));
  named.sort((a, b) => Number(b.facts.cut === answerCut) - Number(a.facts.cut === answerCut));
  const byDegree = [...members].sort((a, b) => b.facts.degree - a.facts.degree);
  return [
    ...named.map((area) => {
      const traits = area.facts.cut === answerCut ? area.facts.traits.map((trait) => trait[1]) : [];
      return entry(area, [area.title], [`community ${area.facts.label}`, ...traits]);
    }),
    ...byDegree.map((m) => entry(m, [m.facts.id, m.title], m.facts.values)),
  ];
}

/**
 * Exact names come first, then names that start so, then whatever holds all the words.
 * @param {string} query
 */
function findThings(query) {
  const wanted = plain(query);
  const words = wanted.split(/\s+/);
  /** @type {Thing[][]} */
  const ranks = [[], [], [], [], []];
  for (const { thing, names, text } of (catalogue ??= makeCatalogue())) {
    if (!words.every((word) => text.includes(word))) continue;
    const matches = [
      !(thing instanceof Area) && (thing.facts.id === query.trim() || thing.title === query.trim()),
      names.includes(wanted),
      names.some((name) =>
        thing instanceof Area ? name.includes(wanted) : name.startsWith(wanted),
      ),
      names.some((name) => name.includes(wanted)),
      true,
    ];
    ranks[matches.indexOf(true)].push(thing);
  }
  return ranks.flat();
}

/** @param {boolean} isShown */
function showResults(isShown) {
  results.hidden = !isShown;
  field.setAttribute("aria-expanded", String(isShown));
  if (!isShown) field.removeAttribute("aria-activedescendant");
}

/** @param {number} place */
function moveCursor(place) {
  if (hits.length === 0) return;
  results.children[cursor]?.setAttribute("aria-selected", "false");
  cursor = (place + hits.length) % hits.length;
  results.children[cursor].setAttribute("aria-selected", "true");
  results.children[cursor].scrollIntoView({ block: "nearest" });
  field.setAttribute("aria-activedescendant", `result-${cursor}`);
}

/** @param {Thing} thing */
function choose(thing) {
  select(thing);
  focusPanel();
}

function runSearch() {
  const found = field.value.trim() ? findThings(field.value) : [];
  hits = found.slice(0, MOST_RESULTS);
  const rows = hits.map((thing, i) => {
    const detail =
      thing instanceof Area
        ? `Community of ${counted(thing.facts.size, "vertex", "vertices")}`
        : [
            thing.title === thing.facts.id ? "" : thing.facts.id,
            `in ${thing.community.title}`,
            thing.gist,
          ]
            .filter(Boolean)
            .join(" · ");
    const attributes = { id: `result-${i}`, class: "entry", role: "option" };
    const row = element("li", attributes, ...entryParts(thing, detail, ""));
    row.addEventListener("click", () => choose(thing));
    return row;
  });
  const remarks = [
    found.length === 0 ? "Nothing found." : "",
    found.length > hits.length ? `And ${formatCount(found.length - hits.length)} more.` : "",
    ...(found.length === 0 ? data.omissions : []),
  ].filter(Boolean);
  results.replaceChildren(
    ...rows,
    ...remarks.map((text) => element("li", { class: "note" }, text)),
  );
  showResults(field.value.trim() !== "");
  cursor = 0;
  moveCursor(0);
}

export function listenToSearch() {
  field.addEventListener("input", runSearch);
  field.addEventListener("focus", runSearch);
  field.addEventListener("blur", () => showResults(false));
  // The field must keep the focus until the click arrives.
  results.addEventListener("mousedown", (event) => event.preventDefault());
  field.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") moveCursor(cursor + 1);
    else if (event.key === "ArrowUp") moveCursor(cursor - 1);
    else if (event.key === "Enter" && hits.length > 0) choose(hits[cursor]);
    else return;
    event.preventDefault();
  });
}
