// Which part of the map is in view.

import { Area } from "./data.js";
import { state } from "./state.js";
/** @import { Thing } from "./data.js" */

/** @typedef {{x: number, y: number, scale: number}} View The middle, and pixels per unit. */

export const camera = { x: 0, y: 0, scale: 1, width: 1, height: 1, onMove: () => {} };

const FLIGHT_MS = 350;
let flight = 0;
let leastScale = 0;

/** @param {number} x */
export const screenX = (x) => (x - camera.x) * camera.scale + camera.width / 2;
/** @param {number} y */
export const screenY = (y) => (y - camera.y) * camera.scale + camera.height / 2;

/** @param {View} view */
export function jumpTo(view) {
  cancelAnimationFrame(flight);
  Object.assign(camera, view);
  camera.onMove();
}

/** @param {View} view */
export function flyTo(view) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return jumpTo(view);
  const from = { ...camera };
  const start = performance.now();
  const step = () => {
    const time = Math.min(1, (performance.now() - start) / FLIGHT_MS);
    const eased = time * time * (3 - 2 * time);
    // The width in view changes evenly, so that the target never leaves it.
    jumpTo({
      x: from.x + (view.x - from.x) * eased,
      y: from.y + (view.y - from.y) * eased,
      scale: 1 / ((1 - eased) / from.scale + eased / view.scale),
    });
    if (time < 1) flight = requestAnimationFrame(step);
  };
  step();
}

/**
 * In pixels.
 * @param {number} right
 * @param {number} down
 */
export function panBy(right, down) {
  const { x, y, scale } = camera;
  jumpTo({ x: x - right / scale, y: y - down / scale, scale });
}

/**
 * The pixel (x, y) stays where it is.
 * @param {number} factor
 */
export function zoomBy(factor, x = camera.width / 2, y = camera.height / 2) {
  const scale = Math.min(Math.max(camera.scale * factor, leastScale), 1e6);
  const shift = 1 / camera.scale - 1 / scale;
  jumpTo({
    x: camera.x + (x - camera.width / 2) * shift,
    y: camera.y + (y - camera.height / 2) * shift,
    scale,
  });
}

/** @returns {View} */
export function wholeMap() {
  if (state.roots.length === 0) return { x: 0, y: 0, scale: 1 };
  /** @param {"x" | "y"} axis */
  const span = (axis) => [
    state.roots.reduce((low, area) => Math.min(low, area[axis] - area.r), Infinity),
    state.roots.reduce((high, area) => Math.max(high, area[axis] + area.r), -Infinity),
  ];
  const [[left, right], [top, bottom]] = [span("x"), span("y")];
  const scale = 0.88 * Math.min(camera.width / (right - left), camera.height / (bottom - top));
  leastScale = scale / 4;
  return { x: (left + right) / 2, y: (top + bottom) / 2, scale };
}

/**
 * Near enough to see what is in it, and no nearer.
 * @param {Thing} thing
 * @returns {View}
 */
export function viewOf(thing) {
  const area = thing instanceof Area ? thing : thing.area;
  const room = 0.43 * Math.min(camera.width, camera.height);
  const radius = Math.min(room, 44 * Math.sqrt(area.facts.size) + 10);
  const scale = Math.max(radius / area.r, thing === area ? 0 : 5 / thing.r);
  const { x, y } = scale * area.r > 1.01 * room ? thing : area;
  return { x, y, scale };
}
