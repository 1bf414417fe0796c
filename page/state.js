// What the reader has chosen: a level, the open areas and one selected thing.

import { Area, answerCut, areas, data, placeAll } from "./data.js";
/** @import { Thing } from "./data.js" */

/** The level after the finest cut, at which every area is open. */
export const memberLevel = areas.reduce((most, a) => Math.max(most, a.facts.cut), answerCut) + 1;

/** A smaller area opens all the way, rather than a few vertices at a time. */
const MOST_OPENED_AT_ONCE = 60;

export const state = {
  level: answerCut,
  map: data.maps[answerCut],
  /** @type {Area[]} */
  roots: [],
  /** @type {Thing | null} */
  selected: null,
};

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/**
 * The communities of a level, largest first. The level of the members has those of the answer.
 * @param {number} level
 */
export function areasAt(level) {
  if (level <= answerCut) return data.maps[level].areas.map((index) => areas[index]);
  const cut = level === memberLevel ? answerCut : level;
  return areas.filter(
    ({ facts, parts }) =>
      facts.cut === cut || (facts.cut >= answerCut && facts.cut < cut && parts.length === 0),
  );
}

/** @param {number} level */
function arrangeLevel(level) {
  state.level = level;
  state.map = data.maps[Math.min(level, answerCut)];
  state.roots = state.map.areas.map((index) => areas[index]);
  placeAll(state.map);
  for (const area of areas) {
    const isAbove = area.facts.cut >= answerCut && area.facts.cut < level;
    area.isOpen = level === memberLevel || (isAbove && area.parts.length > 0);
  }
}

/** @param {Thing | null} thing */
function announce(thing) {
  state.selected = thing;
  for (const listener of listeners) listener();
}

/** @param {number} level */
export function setLevel(level) {
  arrangeLevel(level);
  announce(null);
}

/** @param {Area} area */
function openArea(area) {
  area.isOpen = true;
  if (area.facts.size <= MOST_OPENED_AT_ONCE) area.parts.forEach(openArea);
}

/**
 * Opens it and whatever hides it.
 * @param {Thing} thing
 */
export function select(thing) {
  const around = thing.ancestors;
  const path = thing instanceof Area ? [...around, thing] : around;
  if (!path.some((area) => state.roots.includes(area))) {
    arrangeLevel(path[path.length - 1].facts.cut);
  }
  const inMap = path.slice(path.findIndex((area) => state.roots.includes(area)));
  inMap.forEach(openArea);
  announce(thing);
}

/** Closes the selected area and selects the one around it. */
export function goUp() {
  const thing = state.selected;
  if (!thing) return;
  if (thing instanceof Area) thing.isOpen = false;
  announce(thing instanceof Area && state.roots.includes(thing) ? null : thing.parent);
}

/**
 * The thing, or the closed area that hides it.
 * @param {Thing} thing
 */
export function visibleForm(thing) {
  const mapCut = Math.min(state.level, answerCut);
  return thing.ancestors.find((area) => area.facts.cut >= mapCut && !area.isOpen) ?? thing;
}
