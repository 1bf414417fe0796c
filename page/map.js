// Draws the map.

import { camera, screenX, screenY } from "./camera.js";
import { Area, Member, answerCut, areas, data, members } from "./data.js";
import { byId } from "./dom.js";
import { Labeller } from "./labels.js";
import { state, visibleForm } from "./state.js";
/** @import { Thing } from "./data.js" */

const canvas = /** @type {HTMLCanvasElement} */ (byId("canvas"));
const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/** More lines than these are a haze, and an even sample gives the same haze. */
const MOST_INNER_LINES = 20000;
const MOST_CROSSING_LINES = 3000;
/** With more shapes than this, a moving camera shifts the last picture until it comes to rest. */
const MOST_SHAPES_IN_MOTION = 500;
const REST_MS = 140;

/** The last picture. Shapes count the lines too. */
let drawn = { x: 0, y: 0, scale: 1, shapes: 0 };
let frame = 0;
let restTimer = 0;

function readTheme() {
  const style = getComputedStyle(canvas);
  const [paper, ink, faint] = ["--paper", "--ink", "--faint"].map((name) =>
    style.getPropertyValue(name),
  );
  return { paper, ink, faint, isDark: matchMedia("(prefers-color-scheme: dark)").matches };
}
let theme = readTheme();

/** @param {Thing} thing */
function isInView({ x, y, r }) {
  return (
    (Math.abs(x - camera.x) - r) * camera.scale < camera.width / 2 &&
    (Math.abs(y - camera.y) - r) * camera.scale < camera.height / 2
  );
}

/** What is in view, each area after the one around it. */
function survey() {
  const inView = state.roots.filter(isInView);
  for (const area of inView) if (area.isOpen) inView.push(...area.parts.filter(isInView));
  const open = inView.filter((area) => area.isOpen);
  return { open, closed: inView.filter((area) => !area.isOpen) };
}

/**
 * @param {Thing} thing
 * @param {number} margin In pixels.
 */
function traceDisc(thing, margin = 0) {
  const r = Math.max(thing.r * camera.scale, 0.8) + margin;
  pen.beginPath();
  pen.arc(screenX(thing.x), screenY(thing.y), r, 0, 2 * Math.PI);
  drawn.shapes += 1;
}

/**
 * From rim to rim.
 * @param {Thing} a
 * @param {Thing} b
 */
function drawLine(a, b) {
  const apart = Math.hypot(b.x - a.x, b.y - a.y);
  if (apart <= a.r + b.r) return;
  const [dx, dy] = [(b.x - a.x) / apart, (b.y - a.y) / apart];
  pen.beginPath();
  pen.moveTo(screenX(a.x + dx * a.r), screenY(a.y + dy * a.r));
  pen.lineTo(screenX(b.x - dx * b.r), screenY(b.y - dy * b.r));
  pen.stroke();
  drawn.shapes += 1;
}

/**
 * Links stand for edges until those can be seen.
 * @param {MapData} map
 */
function drawLinks({ links }) {
  pen.globalAlpha = 0.5;
  pen.strokeStyle = theme.faint;
  /** @type {(area: Area) => boolean} */
  const showsEdges = (area) => area.isOpen && area.parts.every(showsEdges);
  for (let i = 0; i < links.length; i += 3) {
    const [a, b] = [areas[links[i]], areas[links[i + 1]]];
    if ((showsEdges(a) && showsEdges(b)) || !(isInView(a) || isInView(b))) continue;
    const widest = Math.min(11, 0.3 * Math.min(a.r, b.r) * camera.scale);
    pen.lineWidth = 0.6 + widest * links[i + 2] ** 0.7;
    drawLine(a, b);
  }
}

/** @param {Member[]} shown */
function drawEdges(shown) {
  const isShown = new Set(shown);
  /** @type {[Member, Member][]} */
  const inner = [];
  /** @type {[Member, Member][]} */
  const crossing = [];
  for (const a of shown) {
    for (const end of a.ends) {
      const b = members[data.edges[end]];
      if (isShown.has(b) ? end % 2 === 0 : !b.area.isOpen || visibleForm(b) !== b) continue;
      (a.area === b.area ? inner : crossing).push([a, b]);
    }
  }
  /** @type {(edges: [Member, Member][], most: number, colour: (a: Area) => string) => void} */
  const drawSample = (edges, most, colour) => {
    const stride = Math.max(1, edges.length / most);
    // Lines of one device pixel take a far quicker path.
    pen.lineWidth = edges.length > 1000 ? 1 / devicePixelRatio : 1;
    for (let i = 0; i < edges.length; i += stride) {
      const [a, b] = edges[Math.floor(i)];
      pen.strokeStyle = colour(a.area);
      drawLine(a, b);
    }
  };
  pen.globalAlpha = Math.min(0.5, Math.max(0.08, 5 / Math.sqrt(crossing.length + 1)));
  drawSample(crossing, MOST_CROSSING_LINES, () => theme.faint);
  pen.globalAlpha = Math.min(0.6, Math.max(0.15, (1.5 * shown.length) / (inner.length + 1)));
  drawSample(inner, MOST_INNER_LINES, (area) => (theme.isDark ? theme.faint : area.stroke));
}

/**
 * @param {Thing} thing
 * @param {Area} area Gives the colours.
 */
function drawDisc(thing, area) {
  traceDisc(thing);
  pen.fillStyle = area.fill;
  pen.fill();
  if (thing.r * camera.scale < 4) return;
  pen.strokeStyle = area.stroke;
  pen.stroke();
}

/** Marks the selected thing and the edges of a member, and gives what those lead to. */
function drawSelection() {
  const chosen = state.selected;
  if (!chosen) return [];
  const ends = chosen instanceof Member ? chosen.ends : [];
  const others = [...new Set(ends.map((end) => visibleForm(members[data.edges[end]])))];
  pen.strokeStyle = theme.ink;
  pen.lineWidth = 1.2;
  pen.globalAlpha = others.length > 100 ? 0.25 : 0.6;
  for (const other of others) drawLine(chosen, other);
  pen.globalAlpha = 1;
  pen.lineWidth = 2;
  traceDisc(chosen, chosen instanceof Member ? 3 : 0);
  pen.stroke();
  return others;
}

/**
 * @param {ReturnType<typeof survey>} view
 * @param {Member[]} shown
 * @param {Thing[]} linked
 */
function drawLabels({ open, closed }, shown, linked) {
  const labeller = new Labeller(pen, theme);
  /** @type {<T extends Thing>(things: T[], least: number) => T[]} */
  const largest = (things, least) =>
    things
      .filter((thing) => thing.r * camera.scale >= least)
      .sort((a, b) => b.r - a.r)
      .slice(0, 400);
  const sizeable = largest(closed, 12);
  const named = sizeable.length > 0 || open.length > 0 ? sizeable : largest(closed, 0).slice(0, 15);
  const unnamed = named.filter((area) => !labeller.within(area));
  const chosen = state.selected;
  if (chosen instanceof Member) labeller.selected(chosen);
  if (chosen instanceof Area) labeller.beside(chosen);
  const others = open.filter((area) => area !== chosen);
  const rims = others.filter((area) => area.facts.cut <= answerCut);
  const parts = others.filter((area) => area.facts.cut > answerCut && area.facts.name);
  for (const area of [...largest(rims, 20), ...largest(parts, 60), ...unnamed.slice(0, 40)]) {
    labeller.beside(area);
  }
  // In a crowd only the most prominent are named, and around a selected one only its neighbours.
  const neighbours = new Set(chosen instanceof Member ? linked : []);
  const visible = largest(shown, 4);
  const isCrowded = visible.length > 100;
  let room = isCrowded ? (camera.width * camera.height) / 40000 : Infinity;
  visible.sort((a, b) => Number(neighbours.has(b)) - Number(neighbours.has(a)));
  for (const member of visible) {
    const isWanted = !isCrowded || neighbours.size === 0 || neighbours.has(member);
    if (member !== chosen && labeller.member(member, isWanted && room > 0)) room -= 1;
  }
}

export function drawMap() {
  cancelAnimationFrame(frame);
  clearTimeout(restTimer);
  frame = 0;
  drawn = { x: camera.x, y: camera.y, scale: camera.scale, shapes: 0 };
  theme = readTheme();
  canvas.style.transform = "";
  canvas.width = Math.round(camera.width * devicePixelRatio);
  canvas.height = Math.round(camera.height * devicePixelRatio);
  pen.scale(devicePixelRatio, devicePixelRatio);

  const view = survey();
  drawLinks(state.map);
  for (const area of view.open) {
    traceDisc(area);
    pen.fillStyle = theme.paper; // Hides the links that only pass by.
    pen.globalAlpha = 1;
    if (area.facts.cut <= answerCut) pen.fill();
    pen.fillStyle = area.fill;
    pen.strokeStyle = theme.isDark ? area.fill : area.stroke;
    pen.globalAlpha = 0.09;
    pen.fill();
    pen.globalAlpha = 0.45;
    pen.lineWidth = 1;
    pen.stroke();
    if (area.facts.parts) drawLinks(area.facts.parts);
  }
  const shown = view.open.flatMap((area) => area.members.filter(isInView));
  drawEdges(shown);
  pen.globalAlpha = pen.lineWidth = 1;
  for (const area of view.closed) drawDisc(area, area);
  for (const member of shown) drawDisc(member, member.area);
  drawLabels(view, shown, drawSelection());
}

/** For when the camera has moved. */
export function followCamera() {
  if (drawn.shapes <= MOST_SHAPES_IN_MOTION) {
    frame ||= requestAnimationFrame(drawMap);
    return;
  }
  const zoom = camera.scale / drawn.scale;
  const left = screenX(drawn.x) - (zoom * camera.width) / 2;
  const top = screenY(drawn.y) - (zoom * camera.height) / 2;
  canvas.style.transform = `translate(${left}px, ${top}px) scale(${zoom})`;
  clearTimeout(restTimer);
  restTimer = setTimeout(drawMap, REST_MS);
}

/**
 * The innermost thing at a pixel, or near it if it is tiny.
 * @param {number} x
 * @param {number} y
 */
export function thingAt(x, y) {
  /** @type {Thing | null} */
  let found = null;
  /** @type {Thing[]} */
  let candidates = state.roots;
  for (;;) {
    /** @type {Thing | null} */
    let nearest = null;
    let least = 5;
    for (const thing of candidates) {
      const gap = Math.hypot(screenX(thing.x) - x, screenY(thing.y) - y) - thing.r * camera.scale;
      if (gap < least) [nearest, least] = [thing, gap];
    }
    if (!(nearest instanceof Area && nearest.isOpen)) return nearest ?? found;
    found = nearest;
    candidates = [...nearest.parts, ...nearest.members];
  }
}
