// A student's progress on one paper: for each question, the best sure mark, whether the latest was a guess,
// and the working in hand.

import { keep, recall } from "../storage.js";

export class Progress {
  constructor(paper) {
    this.key = `practice.1.${paper}`;
  }

  of(question) {
    return recall(this.key, {})[question] ?? {};
  }

  update(question, changes) {
    keep(this.key, { ...recall(this.key, {}), [question]: { ...this.of(question), ...changes } });
  }

  clear() {
    keep(this.key, {});
  }
}
