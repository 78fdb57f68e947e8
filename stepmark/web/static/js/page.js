// What every page needs: finding elements, talking to the server, and saying what happened.

export const $ = (selector, within = document) => within.querySelector(selector);
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

/** The server said no, or could not be reached. The message is fit to show. */
export class Refusal extends Error {
  constructor(message, status = 0) {
    super(message);
    this.status = status;
  }
}

/** GET, or POST if there is a body: a file as it is, and anything else as JSON. */
export async function ask(url, body) {
  const options = { headers: { "X-Stepmark": "1" } };
  if (body !== undefined) {
    Object.assign(options, { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) });
  }
  const response = await fetch(url, options).catch(() => {
    throw new Refusal("Stepmark cannot be reached. Is it still running?");
  });
  const reply = await response.json().catch(() => ({ error: `The server refused: ${response.statusText}.` }));
  if (!response.ok) throw new Refusal(reply.error, response.status);
  return reply;
}

let fading;

export function say(message, { wrong = false } = {}) {
  const toast = $("#toast");
  toast.textContent = message;
  toast.classList.toggle("wrong", wrong);
  clearTimeout(fading);
  fading = setTimeout(() => toast.replaceChildren(), wrong ? 9000 : 3000);
}

/** Run an action with its control shown as busy. A refusal is shown in `place`, or else as a toast. */
export async function attempt(action, control, place) {
  if (control?.ariaBusy === "true") return;
  if (control) control.ariaBusy = "true";
  if (place) place.hidden = true;
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (place) Object.assign(place, { hidden: false, textContent: error.message });
    else say(error.message, { wrong: true });
  } finally {
    if (control) control.ariaBusy = null;
  }
}

export function onClick(selector, action) {
  const control = $(selector);
  control?.addEventListener("click", () => attempt(action, control));
}

/** Marks as the templates write them: 3½ for 3.5. */
export function mark(value) {
  const size = Math.abs(value);
  const fraction = { 0.25: "¼", 0.5: "½", 0.75: "¾" }[size % 1];
  return (value < 0 ? "−" : "") + (fraction ? `${Math.floor(size) || ""}${fraction}` : +size.toFixed(2));
}
