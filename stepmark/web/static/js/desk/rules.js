// Setting the marking policy and the choice rules.

import { $, $$, attempt } from "../page.js";
import "./desk.js";
import { changeScheme } from "./jobs.js";

const form = $("#rules");
const presets = JSON.parse(form.dataset.presets);
const valuesOf = (fields) => Object.fromEntries(fields.map((field) => [field.name, field.value]));

form.elements.preset.addEventListener("change", ({ target }) => {
  for (const [name, value] of Object.entries(presets[target.value])) form.elements[name].value = value;
});

async function save() {
  const changed = (group) => $$("input", group).filter((field) => field.value !== field.defaultValue);
  const choices = Object.fromEntries($$("[data-group]").map((group) => [group.dataset.group, valuesOf(changed(group))]));
  const body = { version: form.dataset.version, policy: valuesOf($$("#policy [name]")), choices };
  if (await changeScheme("/scheme/rules", body)) location.assign("/scheme");
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(save, $(".primary", form), $("#refusal")).then(() => $("#refusal").scrollIntoView({ block: "nearest" }));
});
