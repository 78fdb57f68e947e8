// Reviewing one question. A decision is sent as it is made, and the next answer does not wait for it.

import { $, $$, ask, attempt, mark, say } from "../page.js";
import { keep, recall } from "../storage.js";
import { Card, swapWholePage } from "./card.js";
import "./desk.js";
import { changeScheme } from "./jobs.js";
import { Pile } from "./pile.js";

const KEYS = {
  Enter: "accept", ArrowLeft: "back", ArrowRight: "skip", Escape: "discard", "?": "keys",
  m: "mark", c: "comment", g: "group", e: "correct", a: "amend", w: "whole", u: "undo",
  p: "reweight", f: "filing", o: "options", t: "digits",
};
const STEPS = { ArrowDown: 1, ArrowUp: -1 };

const place = $("#answer");
const { question } = place.dataset;
const asked = new URLSearchParams(location.search);
const pile = new Pile(question, { everything: asked.has("all"), grouped: "grouped" in place.dataset });
const made = [];
let card = null;
let saving = Promise.resolve();
let unsaved = 0;
let turn = 0;

const candidatesOf = (answers) => answers.map((answer) => answer.candidate);

async function refresh() {
  const { left, answers } = await pile.refresh();
  $("#left").textContent = `${left.toLocaleString()} of ${answers.toLocaleString()} left to review`;
  $("#done").value = answers ? 1 - left / answers : 1;
  $("#skipped").textContent = left ? `You skipped ${left}, which will come round again.` : "Every decision is saved.";
}

/** Show the pile's current answer, or that there are no more. */
async function show() {
  const mine = ++turn;
  card = null;
  let html = pile.takeFetched(pile.current);
  if (html === undefined) {
    await saving;
    if (mine === turn && pile.current === undefined) {
      await refresh();
      pile.forward();
    }
    html = pile.current === undefined ? "" : (await pile.about(pile.current, "answer")).html;
    if (mine !== turn) return;
  }
  place.innerHTML = html;
  $("#finished").hidden = Boolean(html);
  scrollTo(0, 0);
  if (!html) return $("#onward").focus();
  const shown = (card = new Card(place.firstElementChild));
  shown.sayWhatEnterDoes();
  place.focus({ preventScroll: true });
  await saving;
  shown.offer(await pile.about(shown.identity.candidate, "like", shown.tiles.length ? { comments_only: 1 } : {}));
}

/** Decisions go one after another. If one is refused, its answer comes back as it now stands, with the cause. */
function decide(kind, body, confirmation) {
  const candidate = pile.current;
  unsaved++;
  saving = saving.then(async () => {
    try {
      const { action } = await ask(`/decisions/${kind}`, { question, ...body });
      made.push({ action, candidate });
      say(confirmation);
      attempt(refresh);
    } catch (error) {
      say(`Not saved. ${error.message}`, { wrong: true });
      pile.putBack(candidatesOf(body.answers ?? []));
      pile.turnTo(candidate);
      attempt(show);
    } finally {
      unsaved--;
    }
  });
}

function saveMarks() {
  if (!card.form.reportValidity()) return false;
  const { decision } = card;
  const count = decision.answers.length;
  if (!count || !card.isLoaded) {
    say(count ? "Some of these answers are still loading." : "Every answer is pulled out. Put one back, or choose One at a time.");
    return false;
  }
  pile.rename(decision.answers[0].candidate);
  pile.leaveOut(candidatesOf(decision.answers));
  pile.putBack(candidatesOf(card.pulledOut));
  decide("marks", decision, `Saved ${mark(decision.marks)}${count > 1 ? ` for ${count.toLocaleString()} answers` : ""}.`);
  return true;
}

/** Changes are never dropped by moving away from them. */
function leave(move) {
  if (card?.isChanged && !saveMarks()) return;
  move();
  return show();
}

function enter(name) {
  card?.field(name).focus();
  card?.field(name).select();
}

/** Digits either type the whole mark, or give and take away steps. The browser remembers which. */
function setDigits(typeMarks) {
  $("[data-action=digits]").ariaPressed = place.classList.toggle("typing", typeMarks);
  keep("digits-type-marks", typeMarks);
}

const actions = {
  digits: () => setDigits(!place.classList.contains("typing")),
  accept() {
    if (!card || !saveMarks()) return;
    pile.forward();
    return show();
  },
  async undo() {
    await saving;
    const last = made.at(-1);
    if (!last) return say("There is nothing to undo on this page.");
    await ask("/decisions/undo", { question, action: last.action }).catch((error) => {
      if (error.status === 409) made.pop(); // Somebody has decided since, which must not block earlier undos.
      throw error;
    });
    made.pop();
    say("Undone.");
    pile.turnTo(last.candidate);
    await Promise.all([show(), refresh()]);
  },
  back: () => leave(() => pile.back()),
  skip: () => leave(() => pile.forward()),
  discard: () => card?.isChanged && show(),
  toggle: (button) => card?.toggle(button.closest(".step")),
  mark: () => enter("marks"),
  comment: () => enter("comment"),
  group: () => $(".like:not([hidden])")?.toggleAttribute("open"),
  whole: () => swapWholePage(place),
  filing: () => $("[data-key=filing]")?.click(),
  options: () => $("[data-key=options]")?.click(),
  async reweight() {
    if (!$("[data-action=reweight]")) return;
    const dialog = $("#worths");
    dialog.innerHTML = (await ask(`${pile.url}/worths`)).html;
    dialog.showModal();
  },
  correct: () => $("dialog.correct")?.showModal(),
  amend: () => $("dialog.amend")?.showModal(),
  keys: () => $("#keys").showModal(),
  close: (button) => button.closest("dialog").close(),
};

const submissions = {
  correct(form) {
    const lines = $$("[name=line]", form).map((field, index) => [index + 1, field]);
    const changed = lines.filter(([, field]) => field.value !== field.defaultValue);
    if (!changed.length) return form.closest("dialog").close();
    const corrections = Object.fromEntries(changed.map(([number, field]) => [number, field.value]));
    decide("lines", { ...card.identity, lines: corrections }, "Corrected, and marked again.");
    return show();
  },
  move(form) {
    const first = +form.elements.first.value;
    const lines = $$("dialog.correct [name=line]").map((_, index) => index + 1).slice(first - 1);
    decide("move", { ...card.identity, to: form.elements.to.value, ...(first > 1 && { lines }) }, "Moved.");
    if (first > 1) return show();
    pile.dropCurrent();
    pile.forward();
    return show();
  },
  amend: (form) => amendScheme(form, "accepted", Object.fromEntries(new FormData(form))),
  reweight(form) {
    const changed = $$("input", form).filter((field) => field.value !== field.defaultValue);
    if (!changed.length) return form.closest("dialog").close();
    return amendScheme(form, "marks", { marks: Object.fromEntries(changed.map((field) => [field.dataset.title, field.valueAsNumber])) });
  },
};

async function amendScheme(form, what, body) {
  await saving;
  if (!(await changeScheme(`/scheme/parts/${encodeURIComponent(question)}/${what}`, body))) return;
  form.closest("dialog").close();
  say("The scheme is amended, and the scripts are marked again.");
  pile.fetched.clear();
  await Promise.all([show(), refresh()]);
}

addEventListener("click", ({ target }) => {
  const button = target.closest("[data-action]");
  if (!button) return;
  // Otherwise the next Enter would press this button again, in place of accepting.
  if (card && !button.closest("dialog")) place.focus({ preventScroll: true });
  attempt(() => actions[button.dataset.action](button));
});

addEventListener("submit", (event) => {
  const form = event.target;
  if (form.method === "dialog") return;
  event.preventDefault();
  attempt(() => (submissions[form.dataset.submit] ?? actions.accept)(form), null, $("[role=alert]", form));
});

place.addEventListener("change", ({ target }) => {
  if (target.name === "title") target.form.elements.text.value = target.selectedOptions[0].dataset.text;
});

addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || $("dialog:modal")) return;
  // A key held down must not accept answers unseen.
  if (event.repeat && key === "Enter") return event.preventDefault();
  if (target.matches("input:not([type=checkbox]), select")) {
    if (key === "Escape") place.focus({ preventScroll: true });
    return;
  }
  if (key === "Enter" && target.matches("a, button, summary")) return;
  if (card?.tiles.length && key in STEPS) {
    event.preventDefault();
    return card.focusTile(STEPS[key]);
  }
  if (/^\d$/.test(key) && place.classList.contains("typing")) return enter("marks"); // The digit then lands in the field.
  const action = /^[1-9]$/.test(key) ? () => card?.toggle(card.steps[key - 1]) : actions[KEYS[key] ?? KEYS[key.toLowerCase()]];
  if (!action) return;
  event.preventDefault();
  attempt(action);
});

addEventListener("beforeunload", (event) => (unsaved || card?.isChanged) && event.preventDefault());

setDigits(recall("digits-type-marks", false));
attempt(async () => {
  await refresh();
  if (asked.has("candidate")) pile.turnTo(asked.get("candidate"));
  else pile.forward();
  await show();
});
