// Saying whose each doubtful script is.

import { $, $$, ask, attempt } from "../page.js";
import "./desk.js";

for (const form of $$("form[data-candidate]")) {
  const save = () => ask("/scripts/ids", { ...form.dataset, to: form.elements.to.value }).then(() => location.reload());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(save, form, $("[role=alert]", form));
  });
}

$("input[autofocus]")?.select();
