// Bringing in a scheme, correcting a part, and trying an answer against it.

import { $, $$, ask, attempt, onClick, say } from "../page.js";
import "./desk.js";
import { chosenIn, onFiles, upload } from "./dropping.js";
import { changeScheme, runJob } from "./jobs.js";

async function bringIn(document) {
  const [question_paper] = await upload("/scheme/files", chosenIn($("#paper")));
  if (await changeScheme("/scheme/document", { document, question_paper })) location.assign("/scheme");
}

function editPart(form) {
  const { question, version } = form.dataset;
  const url = `/scheme/parts/${encodeURIComponent(question)}`;
  const asText = $("#as-text");
  let saved = false;

  const isChanged = (field) => field.value !== field.defaultValue;
  const changedFields = () => $$("#fields input").filter(isChanged).map((field) => [field.name, field.value]);
  const edits = () => (asText.hidden ? { fields: Object.fromEntries(changedFields()) } : { text: asText.value });
  const isEdited = () => (asText.hidden ? changedFields().length > 0 : isChanged(asText));

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!isEdited()) return say("Nothing has been changed.");
    const save = async () => {
      saved = await changeScheme(url, { ...edits(), version });
      if (saved) location.reload();
    };
    attempt(save, event.submitter, $("#refusal"));
  });

  onClick("#vouch", async () => {
    if (isEdited()) return say("Save your changes first, or reload the page to drop them.");
    await runJob(`${url}/vouch`, { version, withdraw: "withdraw" in $("#vouch").dataset });
    location.reload();
  });

  onClick("#switch", () => {
    if (isEdited() && !confirm("Your changes here are not saved. Drop them?")) return;
    form.reset();
    asText.hidden = !asText.hidden;
    $("#fields").hidden = !asText.hidden;
    $("#switch").textContent = asText.hidden ? "Edit as text" : "Edit as a form";
  });

  onClick("#try", async () => {
    $("#tried").innerHTML = (await ask(`${url}/trial`, { ...edits(), answer: $("#trial").value })).html;
  });
  $("#trial").addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) $("#try").click();
  });
  addEventListener("beforeunload", (event) => isEdited() && !saved && event.preventDefault());
}

const zone = $("#document");
const take = async (file) => bringIn(...(await upload("/scheme/files", [file])));
if (zone) onFiles(zone, ([file]) => attempt(() => take(file), zone, $("#refusal")));
const again = $("#read-again");
if (again) {
  $("#paper").addEventListener("change", ({ target }) => (again.disabled = !target.files.length));
  again.addEventListener("click", () => attempt(() => bringIn(again.dataset.document), again, $("#refusal")));
}
if ($("#part")) editPart($("#part"));
$(".outline [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
