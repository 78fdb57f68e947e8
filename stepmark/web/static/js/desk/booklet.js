// The regions of the blank paper, which the examiner moves and resizes by dragging or by keyboard.

import { $, $$, onClick } from "../page.js";
import "./desk.js";
import { runJob } from "./jobs.js";

const STEP = 4; // Points.
const SMALLEST = 12;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const regions = new Map();
const leaves = $$("option", $("#region").content).map((option) => option.value);
const within = (value, least, most) => Math.min(Math.max(value, least), most);

function unplacedLeaves() {
  const parts = [...regions.values()].map((region) => region.part);
  return leaves.filter((leaf) => !parts.some((part) => `${leaf}.`.startsWith(`${part}.`)));
}

function sayWhatIsMissing() {
  const missing = unplacedLeaves();
  Object.assign($("#without"), { hidden: !missing.length, textContent: `No region yet: ${missing.join(", ")}.` });
}

function addRegion(sheet, region) {
  const [width, height] = [+sheet.dataset.width, +sheet.dataset.height];
  const element = $("#region").content.firstElementChild.cloneNode(true);
  const select = $("select", element);

  function draw() {
    const [left, top, right, bottom] = region.box;
    const shares = { left: left / width, top: top / height, width: (right - left) / width, height: (bottom - top) / height };
    for (const [side, share] of Object.entries(shares)) element.style[side] = `${100 * share}%`;
    element.ariaLabel = `Region of ${region.part}`;
  }

  function change([left, top, right, bottom], across, down, isResize) {
    const x = within(across, isResize ? left + SMALLEST - right : -left, width - right);
    const y = within(down, isResize ? top + SMALLEST - bottom : -top, height - bottom);
    region.box = isResize ? [left, top, right + x, bottom + y] : [left + x, top + y, right + x, bottom + y];
    draw();
  }

  function remove() {
    regions.delete(element);
    element.remove();
    $(`[data-add="${region.page}"]`).focus();
    sayWhatIsMissing();
  }

  if (!leaves.includes(region.part)) select.add(new Option(region.part));
  select.value = region.part;
  select.addEventListener("change", () => {
    region.part = select.value;
    draw();
    sayWhatIsMissing();
  });
  $("button", element).addEventListener("click", remove);
  element.addEventListener("keydown", (event) => {
    if (event.target !== element) return;
    if (event.key === "Delete") remove();
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    change(region.box, ...ARROWS[event.key].map((way) => way * STEP), event.shiftKey);
  });
  element.addEventListener("pointerdown", (start) => {
    if (start.target.closest("select, button")) return;
    const [box, scale, isResize] = [region.box, width / sheet.clientWidth, start.target.matches(".corner")];
    element.setPointerCapture(start.pointerId);
    element.onpointermove = (now) => change(box, (now.pageX - start.pageX) * scale, (now.pageY - start.pageY) * scale, isResize);
    element.onlostpointercapture = () => (element.onpointermove = null);
  });
  regions.set(element, region);
  draw();
  return sheet.appendChild(element);
}

for (const sheet of $$(".blank-page")) {
  for (const region of JSON.parse(sheet.dataset.regions)) addRegion(sheet, region);
  onClick(`[data-add="${sheet.dataset.page}"]`, () => {
    addRegion(sheet, { part: unplacedLeaves()[0] ?? leaves[0], page: +sheet.dataset.page, box: [100, 60, 400, 160] }).focus();
    sayWhatIsMissing();
  });
}
sayWhatIsMissing();

async function markAgain(url, body) {
  await runJob(url, body);
  location.assign("/scripts");
}

onClick("#save", () => markAgain("/booklet/regions", { regions: [...regions.values()] }));
onClick("#reset", () => markAgain("/booklet/reset", {}));
