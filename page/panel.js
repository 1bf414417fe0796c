// The panel: the communities of the level, or all about the selected thing.

import { Area, Member, answerCut, areas, data, members } from "./data.js";
import { button, byId, counted, dot, element, fillInBatches, formatCount, percent } from "./dom.js";
import { areasAt, select, setLevel, state } from "./state.js";
/** @import { Thing } from "./data.js" */

/**
 * A thing's line in a list.
 * @param {Thing} thing
 * @param {string} detail
 * @param {string} figure
 */
export function entryParts(thing, detail, figure) {
  const title = element("bdi", {}, thing.title);
  return [
    dot(thing instanceof Area ? thing.fill : thing.area.fill),
    element("span", { class: "text" }, title, element("small", { dir: "auto" }, detail)),
    element("span", { class: "figure" }, figure),
  ];
}

/**
 * Nothing, if there is nothing to list.
 * @param {string} heading
 * @param {[Thing, string][]} entries Each with its figure.
 */
function listOf(heading, entries, batch = 12) {
  if (entries.length === 0) return [];
  const list = element("ul", {});
  const more = fillInBatches(list, entries, batch, ([thing, figure]) => {
    const parts = entryParts(thing, thing instanceof Member ? thing.gist : "", figure);
    const entry = button("entry", () => select(thing), ...parts);
    return element("li", {}, entry);
  });
  return [element("h3", {}, heading), list, more];
}

/** @type {(area: Area) => [Thing, string]} */
const withSize = (area) => [area, formatCount(area.facts.size)];

/** @param {string} text */
const note = (text, kind = "") => element("p", { class: `note ${kind}` }, text);

/** @param {string} text */
const headline = (text) => element("h2", { tabindex: "-1", dir: "auto" }, text);

/** @param {Thing} thing */
function breadcrumbs(thing) {
  const mapCut = Math.min(state.level, answerCut);
  const around = thing.ancestors.filter((area) => area.facts.cut >= mapCut);
  return element(
    "nav",
    { "aria-label": "Within" },
    button("link", () => setLevel(state.level), "All"),
    ...around.flatMap((area) => [" › ", button("link", () => select(area), area.title)]),
  );
}

/** @param {Area} area */
function traitList(area) {
  if (data.columns.length === 0) return [];
  const heading = element("h3", {}, "Traits");
  if (area.facts.traits.length === 0) return [heading, note("None that chance would not explain.")];
  const rows = area.facts.traits.map(([column, value, share, elsewhere]) => {
    const name = element("span", { class: "note" }, ` ${data.columns[column]}`);
    return element(
      "li",
      { class: "entry trait" },
      element("span", { class: "text" }, element("bdi", {}, value), name),
      element("span", { class: "figure" }, `${percent(share)}, elsewhere ${percent(elsewhere)}`),
      element(
        "span",
        { class: "bar", "aria-hidden": "true" },
        element("span", { style: `width: ${100 * share}%; background: ${area.fill}` }),
        element("span", { class: "elsewhere", style: `left: ${100 * elsewhere}%` }),
      ),
    );
  });
  return [heading, element("ul", {}, ...rows)];
}

/** @param {Area} area */
function areaDetails(area) {
  const { label, size, inside, leaders, neighbours } = area.facts;
  const shown = area.allMembers;
  const central = new Set(leaders.map((index) => members[index]));
  const byDegree = [...shown].sort((a, b) => b.facts.degree - a.facts.degree);
  const links = size > 1 ? ` · ${percent(inside)} of their links stay inside` : "";
  const omitted = `This page has ${formatCount(shown.length)} of its members, the leading ones.`;
  return [
    headline(area.title),
    note(`Community ${label} · ${counted(size, "vertex", "vertices")}${links}`),
    shown.length < size ? note(omitted, "omitted") : "",
    ...traitList(area),
    ...listOf("Parts", area.parts.map(withSize), 8),
    ...listOf(
      "Most central members",
      [...new Set([...central, ...byDegree])].map((member) => [
        member,
        counted(member.facts.degree, "link", "links"),
      ]),
      6,
    ),
    ...listOf(
      "Neighbours, by share of outside links",
      neighbours.map(([index, share]) => [areas[index], percent(share)]),
    ),
  ];
}

/** @param {Member} member */
function memberDetails(member) {
  const { id, degree, values, chances } = member.facts;
  const attributes = data.columns.flatMap((column, i) =>
    values[i] ? [element("dt", {}, column), element("dd", { dir: "auto" }, values[i])] : [],
  );
  const neighbours = member.ends
    .map((end) => ({ other: members[data.edges[end]], weight: data.weights[end >> 1] ?? 0 }))
    .sort((a, b) => b.weight - a.weight || b.other.facts.degree - a.other.facts.degree);
  const omitted = `This page has ${formatCount(neighbours.length)} of its neighbours.`;
  return [
    headline(member.title),
    note(`Vertex ${id} · ${counted(degree, "neighbour", "neighbours")}`),
    ...(chances.length > 0
      ? listOf(
          "Community, with probability",
          chances.map(([index, chance]) => [areas[index], percent(chance)]),
        )
      : listOf("Community", [[member.community, ""]])),
    attributes.length > 0 ? element("h3", {}, "Attributes") : "",
    element("dl", {}, ...attributes),
    ...listOf(
      data.weights.length > 0 ? "Neighbours, by weight" : "Neighbours",
      neighbours.map(({ other, weight }) => [other, weight ? `${+weight.toPrecision(3)}` : ""]),
    ),
    neighbours.length < degree ? note(omitted, "omitted") : "",
  ];
}

function overview() {
  const listed = areasAt(state.level);
  return [
    headline(counted(listed.length, "community", "communities")),
    note(
      listed.length === 0
        ? "The graph is empty."
        : "A community is a group that is linked more within than to the rest. Choose one to open it.",
    ),
    data.omissions.length > 0 ? note(data.omissions.join(" "), "omitted") : "",
    ...listOf("By size", listed.map(withSize), 50),
  ];
}

export function showPanel() {
  const panel = byId("panel");
  const hadFocus = panel.contains(document.activeElement);
  const thing = state.selected;
  if (!thing) panel.replaceChildren(...overview());
  else if (thing instanceof Area) panel.replaceChildren(breadcrumbs(thing), ...areaDetails(thing));
  else panel.replaceChildren(breadcrumbs(thing), ...memberDetails(thing));
  panel.scrollTop = 0;
  if (hadFocus) focusPanel();
}

export function focusPanel() {
  byId("panel").querySelector("h2")?.focus();
}
