// One question: the live preview, checking, hints, the solution, photographs and new numbers.

import { $, $$, ask, attempt, onClick, say } from "../page.js";
import { Progress } from "./progress.js";

const PAUSE_BEFORE_PREVIEW = 250;

const { paper, question, numbers, earlier } = $("#exercise").dataset;
const progress = new Progress(paper);
const answer = $("#answer");
const hintsSeen = [];
let latest = 0;
let waiting;

/** What the student wrote for the earlier parts, so that their own values follow through. */
const earlierAnswers = () =>
  Object.fromEntries(earlier.split(" ").filter(Boolean).map((id) => [id, progress.of(id).draft ?? ""]));

const send = (action, more) =>
  ask(`${location.pathname}/${action}?numbers=${numbers}`, { answer: answer.value, earlier: earlierAnswers(), ...more });

/** Replies may overtake each other, so only the one to the latest request is shown. */
async function show(action, title) {
  clearTimeout(waiting);
  const turn = ++latest;
  const reply = answer.value.trim() ? await send(action) : { html: "" };
  if (turn === latest) {
    $("#lines").innerHTML = reply.html;
    $("#reading-title").textContent = title;
  }
  return reply;
}

const preview = () => attempt(() => show("preview", "How it is read"));

function changed() {
  progress.update(question, +numbers ? { varied: { numbers, draft: answer.value } } : { draft: answer.value });
  clearTimeout(waiting);
  waiting = setTimeout(preview, PAUSE_BEFORE_PREVIEW);
}

function savedDraft() {
  const { draft, varied } = progress.of(question);
  return (+numbers ? varied?.numbers === numbers && varied.draft : draft) || "";
}

answer.value = savedDraft();
preview();
answer.addEventListener("input", changed);
answer.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) $("#check").click();
});

for (const button of $$("[data-symbol]")) {
  button.addEventListener("click", () => {
    answer.setRangeText(button.dataset.symbol, answer.selectionStart, answer.selectionEnd, "end");
    answer.focus();
    changed();
  });
}

for (const option of $$("[name=option]")) {
  option.addEventListener("change", () => {
    answer.value = option.value;
    changed();
  });
}

onClick("#check", async () => {
  if (!answer.value.trim()) {
    answer.focus();
    return say("Write some working first.");
  }
  const { marks, review } = await show("check", "Your marks");
  const best = Math.max(marks, progress.of(question).best ?? marks);
  progress.update(question, review ? { unsure: true } : { best, unsure: false });
  $("#from-photograph").hidden = true;
  $("#announcement").textContent = $(".verdict")?.textContent;
  $("#reading").scrollIntoView({ block: "nearest" });
});

onClick("#hint", async () => {
  const { html, number } = await send("hint", { seen: hintsSeen });
  $("#hints").insertAdjacentHTML("beforeend", html);
  if (number === null) $("#hint").disabled = true;
  else hintsSeen.push(number);
});

onClick("#show-solution", async () => {
  $("#solution div").innerHTML = (await send("solution")).html;
  $("#solution").hidden = false;
  $("#solution").scrollIntoView({ block: "nearest" });
  $("#solution h2").focus();
});

onClick("#new-numbers", () => location.assign(`?numbers=${1 + Math.floor(Math.random() * 9999)}`));

$("#photograph").addEventListener("change", ({ target }) => {
  const [file] = target.files;
  if (!file) return;
  attempt(async () => {
    say("Reading your photograph…");
    target.value = "";
    const { text } = await ask("/transcript", file);
    answer.value = [answer.value.trimEnd(), text].filter(Boolean).join("\n");
    $("#from-photograph").hidden = false;
    answer.focus();
    changed();
  }, target.parentElement);
});
