// The page's data, as objects that point to each other.

import { byId } from "./dom.js";

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent ?? "");
export const answerCut = data.maps.length - 1;

/** @param {string} text */
export const isNumber = (text) => /^-?[\d.]+$/.test(text);

/** A column of texts that tell vertices apart, such as titles, says more than an id that is a number. */
const titleColumn = data.columns.findIndex((_, column) => {
  const texts = data.members.map(({ values }) => values[column]).filter((v) => /\p{L}{2}/u.test(v));
  return new Set(texts).size > 0.8 * data.members.length;
});

/** Something with a place on the map, which changes with the level. */
class Placed {
  x = 0;
  y = 0;
  r = 0;
  /** @type {Area | null} */
  parent = null;

  /**
   * The areas around it, outermost first.
   * @returns {Area[]}
   */
  get ancestors() {
    return this.parent ? [...this.parent.ancestors, this.parent] : [];
  }
}

/** A community of any level. */
export class Area extends Placed {
  /** @type {Area[]} */
  parts = [];
  /**
   * Only an area without parts has them.
   * @type {Member[]}
   */
  members = [];
  isOpen = false;
  /** Its `subject`, with its number if another of its level has the same. */
  title = "";

  /** @param {AreaData} facts */
  constructor(facts) {
    super();
    this.facts = facts;
    this.fill = facts.colours[0];
    this.stroke = facts.colours[1];
    this.ink = facts.colours[2];
  }

  /** What it is about, or else who leads it. */
  get subject() {
    const { name, label, size, leaders } = this.facts;
    if (name) return name;
    if (!isNumber(label)) return label;
    const letters = [...members[leaders[0]].title];
    const short =
      letters.length > 50 ? [...letters.slice(0, 30), "…", ...letters.slice(-18)] : letters;
    return (size > 1 ? "hub " : "") + short.join("");
  }

  /** @returns {Member[]} */
  get allMembers() {
    return this.parts.length > 0 ? this.parts.flatMap((part) => part.allMembers) : this.members;
  }
}

/** A vertex. */
export class Member extends Placed {
  /**
   * Places in `data.edges`, of the other ends.
   * @type {number[]}
   */
  ends = [];

  /** @param {MemberData} facts */
  constructor(facts) {
    super();
    this.facts = facts;
    this.title = facts.name ?? ((isNumber(facts.id) && facts.values[titleColumn]) || facts.id);
    this.area = this.parent = areas[facts.area];
  }

  /** Its community in the answer. */
  get community() {
    let area = this.area;
    while (area.facts.cut > answerCut && area.parent) area = area.parent;
    return area;
  }

  /** Its attributes on one line. */
  get gist() {
    return this.facts.values.filter((value) => value && value !== this.title).join(" · ");
  }
}

/** @typedef {Area | Member} Thing */

export const areas = data.areas.map((facts) => new Area(facts));
export const members = data.members.map((facts) => new Member(facts));

/** @type {Map<string, Area>} */
const firstCalled = new Map();
for (const area of areas) {
  area.title = area.subject;
  const key = `${area.facts.cut} ${area.title}`;
  const namesake = firstCalled.get(key);
  if (!namesake) firstCalled.set(key, area);
  else for (const twin of [namesake, area]) twin.title = `${twin.subject} #${twin.facts.label}`;
}
for (const area of areas) {
  area.parts = area.facts.parts?.areas.map((part) => areas[part]) ?? [];
  for (const part of area.parts) part.parent = area;
}
for (const member of members) member.area.members.push(member);
data.edges.forEach((member, end) => members[member].ends.push(end ^ 1));

/**
 * Places the map's areas and all within them, with its origin and its unit as in `frame`.
 * @param {MapData} map
 * @param {{x: number, y: number, r: number}} frame
 */
export function placeAll(map, frame = { x: 0, y: 0, r: 1 }) {
  /** @type {(thing: Placed, disc: number[], around: typeof frame) => void} */
  const put = (thing, [x, y, r], around) => {
    thing.x = around.x + x * around.r;
    thing.y = around.y + y * around.r;
    thing.r = r * around.r;
  };
  map.areas.forEach((index, i) => {
    const area = areas[index];
    put(area, map.discs.slice(3 * i, 3 * i + 3), frame);
    if (area.facts.parts) placeAll(area.facts.parts, area);
    for (const member of area.members) put(member, member.facts.disc, area);
  });
}
