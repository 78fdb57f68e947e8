// The answers to one question in the order that they are shown. Those just ahead are fetched before they are needed.

import { $$, ask } from "../page.js";

const FETCHED_AHEAD = 2;

export class Pile {
  constructor(question, everything) {
    this.url = `/review/${encodeURIComponent(question)}`;
    this.everything = everything;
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
    const query = new URLSearchParams({ most: this.passed.size + 20, ...(this.everything && { all: 1 }) });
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

  /** An answer that has been moved to another question. */
  dropCurrent() {
    this.seen.splice(this.at--, 1);
  }

  about(candidate, what) {
    return ask(`${this.url}/${what}?${new URLSearchParams({ candidate })}`);
  }

  async prefetch(candidate) {
    // If this fails, the answer is asked for again when its turn comes, and the failure is shown then.
    const reply = await this.about(candidate, "answer").catch(() => null);
    if (!reply || this.passed.has(candidate)) return;
    this.fetched.set(candidate, reply.html);
    const parsed = Object.assign(document.createElement("template"), { innerHTML: reply.html });
    for (const page of $$("image", parsed.content)) new Image().src = page.getAttribute("href");
  }

  /** The answer as it was fetched ahead, which serves only once. */
  takeFetched(candidate) {
    const html = this.fetched.get(candidate);
    this.fetched.delete(candidate);
    return html;
  }
}
