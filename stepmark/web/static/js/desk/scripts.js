// Adding scripts, and marking them.

import { $, $$, attempt } from "../page.js";
import "./desk.js";
import { onFiles, upload } from "./dropping.js";
import { runJob } from "./jobs.js";

const thenReload = (work) => attempt(() => work().then(() => location.reload()), $("#scripts"), $("#refusal"));
const markScripts = () => runJob("/scripts/mark");

onFiles($("#scripts"), (files) => thenReload(() => upload("/scripts/files", files).then(markScripts)));
$("#mark")?.addEventListener("click", () => thenReload(markScripts));

for (const button of $$("[data-remove]")) {
  const name = button.dataset.remove;
  button.addEventListener("click", () => {
    if (confirm(`Remove ${name} and its marks?`)) thenReload(() => runJob("/scripts/remove", { name }));
  });
}
