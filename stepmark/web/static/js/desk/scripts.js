// Adding scripts, and marking them.

import { $, $$, attempt } from "../page.js";
import "./desk.js";
import { onChosen, onFiles, upload } from "./dropping.js";
import { runJob } from "./jobs.js";

const thenReload = (work) => attempt(() => work().then(() => location.reload()), $("#scripts"), $("#refusal"));
const markScripts = () => runJob("/scripts/mark");

const split = $("#split");
const pages = $("#pages input");
const showPages = () => ($("#pages").hidden = split.value !== "pages");
split.addEventListener("change", showPages);
showPages();

onFiles($("#scripts"), (files) => {
  if (split.value === "pages" && !pages.reportValidity()) return;
  const query = split.value ? { split: split.value === "pages" ? pages.valueAsNumber : split.value } : {};
  thenReload(() => upload("/scripts/files", files, query).then(markScripts));
});

for (const input of $$("[data-slot]")) {
  const url = `/scripts/${input.dataset.slot}`;
  onChosen(input, (files) => thenReload(() => upload(`${url}/files`, files).then(([name]) => runJob(url, { name }))));
}

$("#mark")?.addEventListener("click", () => thenReload(markScripts));

for (const button of $$("[data-remove]")) {
  const name = button.dataset.remove;
  button.addEventListener("click", () => {
    if (confirm(`Remove ${name} and its marks?`)) thenReload(() => runJob("/scripts/remove", { name }));
  });
}
