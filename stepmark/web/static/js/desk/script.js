// A whole script: filing text that belongs to no question.

import { $, ask, attempt, say } from "../page.js";
import "./desk.js";

$("#unplaced")?.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new FormData(event.target);
  const lines = fields.getAll("line").map(Number);
  if (!lines.length) return say("Tick the lines to move.");
  attempt(async () => {
    await ask("/decisions/move", { ...event.target.dataset, question: "", to: fields.get("to"), lines });
    location.reload();
  }, event.submitter);
});
