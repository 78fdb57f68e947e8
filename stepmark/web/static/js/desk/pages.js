// A script's pages: choosing a stretch of one, by pointer or by keys, and giving it to a question.

import { $, $$, ask, attempt, say } from "../page.js";
import "./desk.js";
import { offerUndo, remember } from "./last_action.js";

const SMALLEST_GAP = 0.035; // Of the page's height.
const SMALLEST_DRAG = 0.005;

const form = $("#filing");
const sheets = $$(".sheet");
const sizeOf = (sheet) => $("svg", sheet).viewBox.baseVal;
const stops = sheets.flatMap(stopsOn);
let chosen = null;
let anchor = -1;
let cursor = -1;

function boxOf({ x, y, width, height }) {
  const [left, top] = [x.baseVal.value, y.baseVal.value];
  return [left, top, left + width.baseVal.value, top + height.baseVal.value];
}

function around(boxes) {
  const sides = (side) => boxes.map((box) => box[side]);
  return [Math.min(...sides(0)), Math.min(...sides(1)), Math.max(...sides(2)), Math.max(...sides(3))];
}

function holds([left, top, right, bottom], box) {
  const [across, down] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  return left <= across && across <= right && top <= down && down <= bottom;
}

/** Where the arrow keys stop: at each line, and at each gap that could hold writing which was not read. */
function stopsOn(sheet) {
  const { width, height } = sizeOf(sheet);
  const found = [];
  let reached = 0;
  for (const box of [...$$(".line", sheet).map(boxOf), [0, height, width, height]]) {
    if (box[1] - reached > SMALLEST_GAP * height) found.push([0, reached, width, box[1]]);
    if (box[1] < height) found.push(box);
    reached = Math.max(reached, box[3]);
  }
  return found.map((box) => ({ sheet, box }));
}

function choose(sheet, box) {
  chosen = { sheet, box };
  for (const each of sheets) each.classList.toggle("chosen", each === sheet);
  const [x, y, right, bottom] = box;
  for (const [name, value] of Object.entries({ x, y, width: right - x, height: bottom - y })) {
    $(".stretch", sheet).setAttribute(name, value);
  }
  const lines = $$(".line", sheet).filter((line) => holds(box, boxOf(line))).length;
  const what = lines ? `${lines} ${lines === 1 ? "line" : "lines"}` : "A stretch with nothing read";
  $("#chosen").textContent = `${what} on page ${sheet.dataset.page}`;
}

/** The first stop that is not scrolled off the top, or under the form. */
function firstInView() {
  const covered = form.getBoundingClientRect().bottom;
  return stops.findIndex(({ sheet, box }) => new DOMPoint(0, box[3]).matrixTransform($("svg", sheet).getScreenCTM()).y > covered);
}

function turnPage(by) {
  const sheet = sheets[sheets.indexOf(chosen?.sheet ?? sheets[0]) + by];
  if (sheet) step(stops.findIndex((stop) => stop.sheet === sheet) - cursor, false);
}

function step(by, lengthen) {
  const next = Math.max(0, Math.min(cursor + by, stops.length - 1));
  if (lengthen && anchor >= 0 && stops[next].sheet !== stops[anchor].sheet) return;
  cursor = next;
  if (!lengthen || anchor < 0) anchor = cursor;
  const taken = stops.slice(Math.min(anchor, cursor), Math.max(anchor, cursor) + 1);
  choose(stops[cursor].sheet, around(taken.map((stop) => stop.box)));
  $(".stretch", chosen.sheet).scrollIntoView({ block: "nearest" });
  form.elements.question.focus({ preventScroll: true });
}

function pointOn(sheet, { clientX, clientY }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform($("svg", sheet).getScreenCTM().inverse());
  const { width, height } = sizeOf(sheet);
  const [across, down] = [Math.max(0, Math.min(x, width)), Math.max(0, Math.min(y, height))];
  return [across, down, across, down];
}

/** A click chooses the line or gap under it, and with Shift everything up to there. */
function pick(sheet, point, lengthen) {
  const on = (stop) => stop.sheet === sheet && stop.box[1] <= point[1] && point[1] <= stop.box[3];
  const exact = stops.findIndex((stop) => on(stop) && holds(stop.box, point));
  const at = exact < 0 ? stops.findIndex(on) : exact;
  if (at >= 0) step(at - cursor, lengthen);
}

for (const sheet of sheets) {
  for (const label of $$(".labels li", sheet)) {
    Object.assign(label.style, { top: `${label.dataset.top * 100}%`, height: `${label.dataset.height * 100}%` });
  }
  const page = $("svg", sheet);
  let start = null;
  const dragged = (event) => {
    const box = around([start, pointOn(sheet, event)]);
    return Math.min(box[2] - box[0], box[3] - box[1]) > SMALLEST_DRAG * sizeOf(sheet).height ? box : null;
  };
  page.addEventListener("pointerdown", (event) => {
    start = pointOn(sheet, event);
    page.setPointerCapture(event.pointerId);
  });
  page.addEventListener("pointermove", (event) => start && dragged(event) && choose(sheet, dragged(event)));
  page.addEventListener("pointercancel", () => (start = null));
  page.addEventListener("pointerup", (event) => {
    if (!start) return;
    // A finger scrolls the page, so its second tap lengthens the stretch.
    const lengthen = event.shiftKey || (event.pointerType === "touch" && chosen?.sheet === sheet && anchor === cursor);
    if (dragged(event)) form.elements.question.focus({ preventScroll: true });
    else pick(sheet, start, lengthen);
    start = null;
  });
}

if (form) {
  offerUndo((address) => address === location.href);
  const start = $(".start .line");
  if (start && performance.getEntriesByType("navigation")[0].type !== "reload") {
    pick(start.closest(".sheet"), boxOf(start), false);
  }
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!chosen) return say("First choose a stretch of a page.");
    const { value: question } = form.elements.question;
    const body = { ...form.dataset, question, page: +chosen.sheet.dataset.page, box: chosen.box };
    const give = async () => {
      remember(await ask("/decisions/region", body), question);
      location.reload();
    };
    attempt(give, $(".primary", form));
  });
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const pages = { PageDown: 1, PageUp: -1 }[event.key];
    if (by) step(cursor < 0 ? firstInView() + 1 : by, event.shiftKey);
    else if (pages) turnPage(pages);
    else if (event.key === "Enter" && event.target.matches("select")) form.requestSubmit();
    else if (event.key.toLowerCase() === "u" && !$("#undo").hidden) $("#undo").click();
    else return;
    event.preventDefault();
  });
}
