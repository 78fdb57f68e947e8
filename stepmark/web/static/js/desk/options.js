// Checking one script's option letters against its page.

import { $, $$, ask, attempt, onClick } from "../page.js";
import { swapWholePage } from "./card.js";
import "./desk.js";
import { offerUndo, remember } from "./last_action.js";

const form = $("#options");
const fields = $$(".option-grid input");
const NOTHING = /^[-–]$/;

function moveFrom(field, by) {
  const next = fields[fields.indexOf(field) + by] ?? field;
  next.focus();
  next.select();
}

for (const field of fields) {
  const cell = field.closest("label");
  field.addEventListener("focus", () => {
    field.select();
    for (const box of $$(".excerpt rect")) box.classList.toggle("lit", box.dataset.line === cell.dataset.line);
  });
  field.addEventListener("input", () => {
    field.value = field.value.toUpperCase().replace(NOTHING, "–");
    cell.classList.toggle("changed", field.value !== field.defaultValue);
    if (field.value.length === 1 && !("several" in field.dataset)) moveFrom(field, 1);
  });
  field.addEventListener("keydown", (event) => {
    // A key held down must not confirm the next script unseen.
    if (event.repeat && event.key === "Enter") event.preventDefault();
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    moveFrom(field, by);
  });
}

form?.addEventListener("submit", (event) => {
  event.preventDefault();
  const emptied = fields.find((field) => field.defaultValue && !field.value.trim());
  if (emptied) return emptied.focus();
  const changed = fields.filter((field) => field.value !== field.defaultValue);
  const body = {
    candidate: form.dataset.candidate,
    versions: Object.fromEntries(fields.map((field) => [field.name, field.dataset.version])),
    corrections: Object.fromEntries(changed.map((field) => [field.name, field.value.trim().replace(NOTHING, "")])),
  };
  const save = async () => {
    remember(await ask("/decisions/options", body), fields[0].name);
    location.assign(form.dataset.next);
  };
  attempt(save, $(".primary", form), $("[role=alert]", form));
});

onClick("#whole", () => swapWholePage(document));
if (form) {
  offerUndo();
  ($(".option-grid .unsure input") ?? fields[0]).focus({ preventScroll: true });
}
