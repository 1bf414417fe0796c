// Starts the page, and keeps its parts in step.

import { camera, flyTo, jumpTo, viewOf, wholeMap } from "./camera.js";
import { answerCut, data } from "./data.js";
import { byId, counted, element } from "./dom.js";
import { listenToGestures } from "./gestures.js";
import { drawMap, followCamera } from "./map.js";
import { showPanel } from "./panel.js";
import { listenToSearch } from "./search.js";
import { areasAt, goUp, memberLevel, onChange, setLevel, state } from "./state.js";
import { listenToTable, showTable } from "./table.js";

const levelMenu = /** @type {HTMLSelectElement} */ (byId("level"));
let shownLevel = answerCut;

/** @param {number} level */
function levelName(level) {
  if (level === memberLevel) return "All members";
  const count = counted(areasAt(level).length, "community", "communities");
  return level === answerCut ? count : `${level < answerCut ? "Coarser" : "Finer"}: ${count}`;
}

function wantedView() {
  const whole = wholeMap();
  return state.selected ? viewOf(state.selected) : whole;
}

function showChoices() {
  levelMenu.value = String(state.level);
  showPanel();
}

function refresh() {
  const isNewLevel = shownLevel !== state.level;
  shownLevel = state.level;
  showChoices();
  if (byId("stage").hidden) {
    if (isNewLevel) showTable();
    return;
  }
  if (isNewLevel) jumpTo(wantedView());
  else flyTo(wantedView());
  drawMap();
}

/** @param {boolean} isTable */
function switchView(isTable) {
  byId("stage").hidden = isTable;
  byId("sheet").hidden = !isTable;
  byId("show-map").setAttribute("aria-pressed", String(!isTable));
  byId("show-table").setAttribute("aria-pressed", String(isTable));
  if (isTable) showTable();
}

byId("title").textContent = data.title;
byId("summary").textContent = data.summary;
for (let level = 0; level <= memberLevel; level += 1) {
  levelMenu.append(element("option", { value: String(level) }, levelName(level)));
}
levelMenu.addEventListener("change", () => setLevel(Number(levelMenu.value)));
byId("show-map").addEventListener("click", () => switchView(false));
byId("show-table").addEventListener("click", () => switchView(true));
document.addEventListener("keydown", (event) => {
  if (event.target === byId("search") || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") goUp();
  if (event.key !== "/") return;
  event.preventDefault();
  byId("search").focus();
});
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawMap);
listenToGestures();
listenToSearch();
listenToTable();

setLevel(answerCut);
showChoices();
camera.onMove = followCamera;
onChange(refresh);
// This also draws the first picture.
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === 0 || contentRect.height === 0) return;
  Object.assign(camera, { width: contentRect.width, height: contentRect.height });
  jumpTo(wantedView());
  drawMap();
}).observe(byId("map"));
