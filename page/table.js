// The communities of the level, or the vertices, as a table that sorts.

import { downloadCsv } from "./csv.js";
import { Area, answerCut, data, members } from "./data.js";
import { button, byId, dot, element, fillInBatches, formatCount, percent } from "./dom.js";
import { areasAt, memberLevel, select, state } from "./state.js";
/** @import { Thing } from "./data.js" */

/**
 * @typedef {object} Sheet
 * @property {[heading: string, format?: (value: number) => string][]} columns
 * @property {{thing: Thing, cells: (string | number)[]}[]} rows
 */

const collator = new Intl.Collator(undefined, { numeric: true });
const listing = { ofMembers: false, column: -1, direction: 1 };

/** @returns {Sheet} */
function areaSheet() {
  return {
    columns: [["name"], ["community"], ["size", formatCount], ["inside", percent], ["hub"]],
    rows: areasAt(state.level).map((thing) => {
      const { label, size, inside, leaders } = thing.facts;
      return { thing, cells: [thing.title, label, size, inside, members[leaders[0]].title] };
    }),
  };
}

/** @returns {Sheet} */
function memberSheet() {
  const listed = areasAt(state.level);
  const isAnswer = state.level === answerCut || state.level === memberLevel;
  const hasChances = isAnswer && members.some(({ facts }) => facts.chances.length > 0);
  const hasNames = members.some(({ facts }) => facts.name);
  /** @type {Sheet["columns"]} */
  const columns = [["vertex"], ["community"], ["community name"], ["neighbours", formatCount]];
  if (hasChances) columns.push(["probability", percent]);
  if (hasNames) columns.push(["vertex name"]);
  for (const column of data.columns) columns.push([column]);
  const rows = listed.flatMap((area) =>
    area.allMembers.map((thing) => {
      const { id, degree, chances, values } = thing.facts;
      const cells = [id, area.facts.label, area.title, degree];
      if (hasChances) cells.push(chances[0][1]);
      if (hasNames) cells.push(thing.facts.name ?? "");
      return { thing, cells: [...cells, ...values] };
    }),
  );
  return { columns, rows };
}

/**
 * Numbers by value and before text, and empty cells last in either direction.
 * @param {string | number} a
 * @param {string | number} b
 */
function compareCells(a, b) {
  if (a === "" || b === "") return Number(a === "") - Number(b === "");
  const [x, y] = [Number(a), Number(b)];
  const order = Number(isNaN(x)) - Number(isNaN(y)) || x - y || collator.compare(`${a}`, `${b}`);
  return listing.direction * order;
}

function sortedSheet() {
  const sheet = listing.ofMembers ? memberSheet() : areaSheet();
  const { column } = listing;
  if (column in sheet.columns) {
    sheet.rows.sort((a, b) => compareCells(a.cells[column], b.cells[column]));
  }
  return sheet;
}

/**
 * @param {Sheet["columns"][0]} column
 * @param {number} place
 */
function headCell([heading, format], place) {
  const sort = () => {
    listing.direction = listing.column === place ? -listing.direction : format ? -1 : 1;
    listing.column = place;
    showTable();
    byId("rows").querySelectorAll("th")[place].querySelector("button")?.focus();
  };
  const cell = element("th", { class: format ? "number" : "" }, button("link", sort, heading));
  if (listing.column === place) {
    cell.setAttribute("aria-sort", listing.direction > 0 ? "ascending" : "descending");
  }
  return cell;
}

export function showTable() {
  const { columns, rows } = sortedSheet();
  const body = element("tbody", {});
  const more = fillInBatches(body, rows, 200, ({ thing, cells: [first, ...others] }) => {
    const colour = dot(thing instanceof Area ? thing.fill : thing.area.fill);
    const link = button("link", () => select(thing), `${first}`);
    const cells = others.map((cell, i) => {
      const format = columns[i + 1][1];
      const text = format ? format(Number(cell)) : element("bdi", {}, `${cell}`);
      return element("td", { class: format ? "number" : "" }, text);
    });
    return element("tr", {}, element("td", {}, colour, link), ...cells);
  });
  const head = element("thead", {}, element("tr", {}, ...columns.map(headCell)));
  const omitted = element("p", { class: "note" }, data.omissions.join(" "));
  byId("rows").replaceChildren(omitted, element("table", {}, head, body), more);
  byId("list-areas").setAttribute("aria-pressed", String(!listing.ofMembers));
  byId("list-members").setAttribute("aria-pressed", String(listing.ofMembers));
}

export function listenToTable() {
  for (const ofMembers of [false, true]) {
    byId(ofMembers ? "list-members" : "list-areas").addEventListener("click", () => {
      Object.assign(listing, { ofMembers, column: -1 });
      showTable();
    });
  }
  byId("download").addEventListener("click", () => {
    const { columns, rows } = sortedSheet();
    const lines = [columns.map(([heading]) => heading), ...rows.map((row) => row.cells)];
    downloadCsv(listing.ofMembers ? "vertices.csv" : "communities.csv", lines);
  });
}
