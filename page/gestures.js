// The mouse, fingers and keys on the map.

import { camera, flyTo, panBy, wholeMap, zoomBy } from "./camera.js";
import { Area } from "./data.js";
import { byId, counted } from "./dom.js";
import { thingAt } from "./map.js";
import { goUp, select, state } from "./state.js";

const surface = byId("map");
const tip = byId("tip");
const CLICK_SLACK = 6;

/** @type {Map<number, {x: number, y: number}>} */
const pointers = new Map();
let travelled = 0;

/** @param {MouseEvent} event */
function pixelOf(event) {
  const { left, top } = surface.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** @param {{x: number, y: number}} at */
function hover({ x, y }) {
  const thing = thingAt(x, y);
  surface.style.cursor = thing ? "pointer" : "grab";
  tip.hidden = !thing || (thing instanceof Area && thing === state.selected);
  if (!thing) return;
  const detail =
    thing instanceof Area ? counted(thing.facts.size, "vertex", "vertices") : thing.gist;
  tip.textContent = `${thing.title.slice(0, 200)}\n${detail.slice(0, 200)}`;
  tip.style.left = `${Math.max(0, Math.min(x + 12, camera.width - tip.offsetWidth))}px`;
  tip.style.top = `${y + 18 + tip.offsetHeight < camera.height ? y + 18 : y - tip.offsetHeight}px`;
}

/** @param {PointerEvent} event */
function move(event) {
  const to = pixelOf(event);
  const from = pointers.get(event.pointerId);
  if (!from) return hover(to);
  pointers.set(event.pointerId, to);
  travelled += Math.hypot(to.x - from.x, to.y - from.y);
  const other = [...pointers.values()].find((pointer) => pointer !== to);
  if (!other) return panBy(to.x - from.x, to.y - from.y);
  /** @param {typeof to} at */
  const spread = (at) => Math.max(1, Math.hypot(at.x - other.x, at.y - other.y));
  panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
  zoomBy(spread(to) / spread(from), (to.x + other.x) / 2, (to.y + other.y) / 2);
}

/** @param {PointerEvent} event */
function release(event) {
  if (!pointers.delete(event.pointerId) || travelled > CLICK_SLACK) return;
  const { x, y } = pixelOf(event);
  const thing = thingAt(x, y);
  if (thing && thing !== state.selected) select(thing);
  else goUp();
}

/** @type {Record<string, () => void>} */
const keyActions = {
  ArrowLeft: () => panBy(60, 0),
  ArrowRight: () => panBy(-60, 0),
  ArrowUp: () => panBy(0, 60),
  ArrowDown: () => panBy(0, -60),
  "+": () => zoomBy(1.5),
  "=": () => zoomBy(1.5),
  "-": () => zoomBy(1 / 1.5),
  0: () => flyTo(wholeMap()),
};

export function listenToGestures() {
  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    travelled = pointers.size > 0 ? Infinity : 0;
    pointers.set(event.pointerId, pixelOf(event));
    tip.hidden = true;
  });
  surface.addEventListener("pointermove", move);
  surface.addEventListener("pointerup", release);
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  surface.addEventListener("pointerleave", () => (tip.hidden = true));
  surface.addEventListener("wheel", (event) => {
    event.preventDefault();
    tip.hidden = true;
    const { x, y } = pixelOf(event);
    // A pinch on a touchpad comes as small turns with Ctrl, and some wheels count in lines.
    const rate = event.deltaMode > 0 ? 0.05 : event.ctrlKey ? 0.01 : 0.002;
    zoomBy(Math.exp(-rate * event.deltaY), x, y);
  });
  surface.addEventListener("keydown", (event) => {
    if (!(event.key in keyActions) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keyActions[event.key]();
  });
  byId("zoom-in").addEventListener("click", keyActions["+"]);
  byId("zoom-out").addEventListener("click", keyActions["-"]);
  byId("zoom-fit").addEventListener("click", keyActions[0]);
}
