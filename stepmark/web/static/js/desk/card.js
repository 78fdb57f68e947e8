// The answer or group on the screen, and the examiner's changes to its marks until they are accepted.

import { $, $$, mark } from "../page.js";

const membersOf = (box) => JSON.parse(box.value);

export class Card {
  constructor(element) {
    this.element = element;
    this.form = $(".marks", element);
    this.steps = $$(".step", element);
    this.tiles = $$(".group [name=like]", element);
    this.isMarkedByStep = false;

    for (const step of this.steps) {
      $("input", step).addEventListener("input", () => this.addUp(step));
      for (const name of ["pointerenter", "focusin"]) step.addEventListener(name, () => this.light(step));
    }
    this.field("marks").addEventListener("input", () => (this.isMarkedByStep = false));
    for (const name of ["input", "toggle"]) element.addEventListener(name, () => this.sayWhatEnterDoes(), true);
  }

  field(name) {
    return this.form.elements[name];
  }

  /** Which answer this is, and the version of it that the examiner has seen. */
  get identity() {
    return { ...this.element.dataset };
  }

  get isChanged() {
    return $$("input:not([name=like])", this.form).some((field) => field.value !== field.defaultValue);
  }

  /** The answers that a decision would mark. */
  get answers() {
    const ticked = $$(":is(.group, .like[open]) :checked", this.element).flatMap(membersOf);
    return this.tiles.length ? ticked : [this.identity, ...ticked];
  }

  get pulledOut() {
    return this.tiles.filter((box) => !box.checked).flatMap(membersOf);
  }

  /** Whether every ticked answer of a group can be seen. A crop that failed to load shows its text instead. */
  get isLoaded() {
    return $$(".answer-tile:has(:checked) img", this.element).every((crop) => crop.complete);
  }

  focusTile(by) {
    const at = this.tiles.indexOf(document.activeElement);
    this.tiles.at(at < 0 ? Math.min(by, 0) : (at + by) % this.tiles.length).focus();
  }

  get decision() {
    const steps = this.steps.map((step) => [step.dataset.step, $("input", step).valueAsNumber]);
    return {
      answers: this.answers,
      marks: this.field("marks").valueAsNumber,
      steps: this.isMarkedByStep ? Object.fromEntries(steps) : {},
      comment: this.field("comment").value,
    };
  }

  toggle(step) {
    if (!step) return;
    const field = $("input", step);
    field.value = field.valueAsNumber < +field.max ? +field.max : 0;
    this.addUp(step);
    this.light(step);
    this.sayWhatEnterDoes();
  }

  addUp(changed) {
    const { valueAsNumber: marks, max } = $("input", changed);
    const [kind, words] = marks >= max ? ["right", "Earned"] : marks > 0 ? ["part", "Partly earned"] : ["wrong", "Not earned"];
    Object.assign($(".sign", changed), { className: `sign ${kind}`, ariaLabel: words });
    const sum = this.steps.reduce((sum, step) => sum + ($("input", step).valueAsNumber || 0), 0);
    this.field("marks").value = Math.min(+sum.toFixed(4), this.field("marks").max);
    for (const extra of $$(".extra", this.form)) extra.hidden = true;
    this.isMarkedByStep = true;
  }

  /** Show the line that a step rests on. */
  light(step) {
    for (const line of $$(".script [data-line]", this.element)) {
      line.classList.toggle("lit", line.dataset.line === step.dataset.line);
    }
  }

  sayWhatEnterDoes() {
    const marks = mark(this.field("marks").valueAsNumber || 0);
    const count = this.answers.length;
    const group = count === 1 && !this.tiles.length ? "" : ` for ${count.toLocaleString()} ${count === 1 ? "answer" : "answers"}`;
    const does = `${this.isChanged ? "Save" : "Accept"} ${marks}${group} `;
    $(".primary", this.form).firstChild.textContent = count ? does : "All are pulled out ";
  }

  offer({ comments, like, html }) {
    $("datalist", this.form).replaceChildren(...comments.map((comment) => new Option(comment)));
    const group = $(".like", this.form);
    if (!group) return;
    group.hidden = !like;
    $("summary", group).innerHTML = `Decide ${+like} like ${like === 1 ? "answer" : "answers"} with it <kbd>G</kbd>`;
    $("div", group).innerHTML = html;
  }
}

export function swapWholePage(within) {
  for (const page of $$(".excerpt svg", within)) {
    const cut = page.getAttribute("viewBox");
    page.setAttribute("viewBox", page.dataset.whole);
    page.dataset.whole = cut;
  }
}
