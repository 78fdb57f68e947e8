// The decisions made on pages that are loaded afresh after each one, so that they can still be undone.

import { $, ask, onClick } from "../page.js";

const name = `stepmark-actions ${location.pathname}`;
const made = JSON.parse(sessionStorage.getItem(name) ?? "[]");
const keep = () => sessionStorage.setItem(name, JSON.stringify(made));

export function remember({ action }, question) {
  if (action) made.push({ action, question, address: location.href });
  keep();
}

/** Offers to undo the latest decision, if `isOffered` says so of the address at which it was made. */
export function offerUndo(isOffered = () => true) {
  $("#undo").hidden = !made.length || !isOffered(made.at(-1).address);
  onClick("#undo", async () => {
    const { address, ...last } = made.pop();
    keep();
    await ask("/decisions/undo", last);
    if (address === location.href) location.reload();
    else location.assign(address);
  });
}
