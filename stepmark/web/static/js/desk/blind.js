// Marking answers one by one without sight of the marks that they have: the spot check, and second marking.

import { $, ask, attempt, mark, onClick, say } from "../page.js";
import "./desk.js";

const place = $("#blind");
const url = location.pathname;
const made = [];

async function next() {
  const { html, left } = await ask(`${url}/next`);
  place.innerHTML = html;
  $("#left").textContent = left ? `${left.toLocaleString()} left` : "";
  scrollTo(0, 0);
  $("input, .primary", place).focus({ preventScroll: true });
}

async function save(form) {
  const marks = form.elements.marks.valueAsNumber;
  const { action, changed_from } = await ask(`${url}/marks`, { ...form.dataset, marks });
  made.push({ action, question: form.dataset.question });
  $("#changed").hidden = changed_from === undefined;
  if (changed_from === undefined) return say(`Saved ${mark(marks)}.`);
  $("#changed").textContent =
    `You gave the last answer ${mark(marks)}, where Stepmark had settled ${mark(changed_from)}. ` +
    "Your mark stands, and that part has gone back to review. If you mistyped, undo it.";
}

place.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(() => save(event.target).finally(next), event.target);
});

place.addEventListener("click", ({ target }) => {
  if (!("size" in target.dataset)) return;
  attempt(() => ask(`${url}/draw`, { size: +target.dataset.size || null }).then(next), target);
});

onClick("#undo", async () => {
  if (!made.length) return say("There is nothing to undo on this page.");
  await ask("/decisions/undo", made.pop());
  $("#changed").hidden = true;
  say("Undone.");
  await next();
});

addEventListener("keydown", (event) => {
  if (event.repeat && event.key === "Enter") event.preventDefault();
  if (event.key.toLowerCase() !== "u" || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  $("#undo").click();
});

attempt(next);
