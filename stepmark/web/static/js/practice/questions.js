// The list of questions, with the student's best mark on each.

import { $, $$, mark, onClick } from "../page.js";
import { Progress } from "./progress.js";

const progress = new Progress($("#questions").dataset.paper);
const rows = $$("[data-question]");
const tried = rows.filter((row) => {
  const { best, unsure } = progress.of(row.dataset.question);
  return best !== undefined || unsure;
});
let full = 0;

for (const row of tried) {
  const { best } = progress.of(row.dataset.question);
  const isFull = best >= row.dataset.max;
  const textContent = isFull ? "✓ full marks" : best === undefined ? "? cannot tell" : `best ${mark(best)}`;
  const tag = Object.assign($(".best", row), { hidden: false, textContent });
  tag.classList.toggle("right", isFull);
  tag.classList.toggle("unsure", best === undefined);
  full += isFull;
}

if (tried.length) {
  $("#summary").textContent = `You have tried ${tried.length} of ${rows.length}, with full marks on ${full}.`;
}

$("#forget").hidden = rows.every((row) => !Object.keys(progress.of(row.dataset.question)).length);
onClick("#forget", () => {
  if (!confirm("Clear your marks and working for this paper from this browser?")) return;
  progress.clear();
  location.reload();
});
