// The answers to one question in the order that they are shown. Those just ahead are fetched before they are needed.
// Where they are grouped, a group is known by one of its candidates.

import { $$, ask } from "../page.js";

const FETCHED_AHEAD = 2;

export class Pile {
  constructor(question, { everything, grouped }) {
    this.url = `/review/${encodeURIComponent(question)}`;
    this.everything = everything;
    this.grouping = grouped ? { grouped: 1 } : {};
    this.seen = [];
    this.at = -1;
    this.ahead = [];
    this.passed = new Set();
    this.fetched = new Map();
  }

  /** The candidate on the screen; undefined past the end. */
  get current() {
    return this.seen[this.at];
  }

  /** Each decision may settle other answers or change which is the most telling, so the order is asked for again. */
  async refresh() {
    const query = new URLSearchParams({ most: this.passed.size + 20, ...(this.everything && { all: 1 }), ...this.grouping });
    const { candidates, ...counts } = await ask(`${this.url}/queue?${query}`);
    this.ahead = candidates.filter((candidate) => !this.passed.has(candidate));
    for (const candidate of this.ahead.slice(0, FETCHED_AHEAD)) this.prefetch(candidate);
    return counts;
  }

  forward() {
    if (this.at + 1 >= this.seen.length && this.ahead.length) this.turnTo(this.ahead[0]);
    else this.at = Math.min(this.at + 1, this.seen.length);
  }

  back() {
    this.at = Math.max(this.at - 1, 0);
  }

  turnTo(candidate) {
    if (!this.seen.includes(candidate)) this.seen.push(candidate);
    this.at = this.seen.indexOf(candidate);
    this.leaveOut([candidate]);
  }

  leaveOut(candidates) {
    for (const candidate of candidates) this.passed.add(candidate);
    this.ahead = this.ahead.filter((candidate) => !this.passed.has(candidate));
  }

  /** Answers that were shown but not decided will come again. */
  putBack(candidates) {
    const current = this.current;
    const back = new Set(candidates);
    for (const candidate of back) {
      this.passed.delete(candidate);
      this.fetched.delete(candidate);
    }
    this.seen = this.seen.filter((candidate) => candidate === current || !back.has(candidate));
    this.at = current === undefined ? this.seen.length : this.seen.indexOf(current);
  }

  /** The group on the screen is known by another of its candidates from now on. */
  rename(candidate) {
    this.passed.delete(this.current);
    this.seen[this.at] = candidate;
  }

  /** An answer that has been moved to another question. */
  dropCurrent() {
    this.seen.splice(this.at--, 1);
  }

  about(candidate, what, more = {}) {
    return ask(`${this.url}/${what}?${new URLSearchParams({ candidate, ...this.grouping, ...more })}`);
  }

  async prefetch(candidate) {
    // If this fails, the answer is asked for again when its turn comes, and the failure is shown then.
    const reply = await this.about(candidate, "answer").catch(() => null);
    if (!reply || this.passed.has(candidate)) return;
    this.fetched.set(candidate, reply.html);
    const parsed = Object.assign(document.createElement("template"), { innerHTML: reply.html });
    for (const picture of $$("image, img", parsed.content)) {
      new Image().src = picture.getAttribute("href") ?? picture.getAttribute("src");
    }
  }

  /** The answer as it was fetched ahead, which serves only once. */
  takeFetched(candidate) {
    const html = this.fetched.get(candidate);
    this.fetched.delete(candidate);
    return html;
  }
}
