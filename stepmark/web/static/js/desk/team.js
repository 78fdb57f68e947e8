// Adding markers and sharing out the answers. Each change is saved at once, and the figures are then fetched again.

import { $, $$, ask, attempt, say } from "../page.js";
import "./desk.js";

const place = $("#team");
let changing = Promise.resolve();

async function refresh() {
  const page = new DOMParser().parseFromString(await (await fetch("/team")).text(), "text/html");
  const focused = document.activeElement.id;
  place.replaceChildren(...$("#team", page).children);
  document.getElementById(focused)?.focus();
}

/** Changes go one after another, so the page ends by showing the last. */
function change(what, body, then) {
  const send = () => ask(`/team/${what}`, body).finally(refresh).then(then);
  changing = changing.then(() => attempt(send));
}

function showLink(name, { link }) {
  $("#link-title").textContent = `${name}’s link`;
  $("#link input").value = link;
  $("#link").showModal();
  $("#link input").select();
}

$("#add").addEventListener("submit", (event) => {
  event.preventDefault();
  const name = event.target.elements.name.value;
  change("add", { name }, (reply) => {
    event.target.reset();
    showLink(name, reply);
  });
});

place.addEventListener("submit", (event) => {
  event.preventDefault();
  const names = $$(":checked", event.target).map((box) => box.value || null);
  change("scripts", { names }, () => say("The scripts are dealt."));
});

place.addEventListener("change", ({ target }) => {
  const saved = () => say("Saved.");
  if (target.matches("select")) change("question", { name: target.value || null, ...target.dataset }, saved);
  if (target.type === "number" && target.reportValidity()) {
    change("second", { ...target.closest("li").dataset, percent: target.valueAsNumber || 0 }, saved);
  }
});

place.addEventListener("click", ({ target }) => {
  const { action } = target.dataset;
  const name = target.closest("[data-name]")?.dataset.name;
  if (action === "link" && confirm(`Make a new link for ${name}? Any earlier one stops working.`)) {
    change("link", { name }, (reply) => showLink(name, reply));
  }
  if (action === "withdraw" && confirm(`Withdraw ${name}’s link? Their decisions stand, and their share comes back to you.`)) {
    change("withdraw", { name }, () => say("Withdrawn."));
  }
});
