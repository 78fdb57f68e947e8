// Saying whose each doubtful script is.

import { $, $$, ask, attempt } from "../page.js";
import "./desk.js";

for (const form of $$("form[data-candidate]")) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const { candidate } = form.dataset;
    const to = event.submitter?.name === "keep" ? candidate : form.elements.to.value;
    const save = () => ask("/scripts/ids", { candidate, to }).then(() => location.reload());
    attempt(save, form, $("[role=alert]", form));
  });
}
