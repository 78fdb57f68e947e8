// Long work runs on the server as a job. A dialog shows its progress.

import { $, Refusal, ask, onClick, say } from "../page.js";

const dialog = $("#job");

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

let shownJob;

onClick("#job button", () => ask(`/jobs/${shownJob}/cancel`, {}));

/** The dialog covers the page, unless it is to stand `aside`. */
export function showProgress(title, { stage = "", done = 0, total = 0, number, can_cancel = false }, aside = false) {
  shownJob = number;
  $(".row", dialog).hidden = !can_cancel;
  $("h2", dialog).textContent = title;
  $("p", dialog).textContent = total ? `${stage} ${done.toLocaleString()} of ${total.toLocaleString()}` : stage;
  if (total) $("progress", dialog).value = done / total;
  else $("progress", dialog).removeAttribute("value");
  if (aside) dialog.open = true; // show() would take the focus from the page.
  else if (!dialog.open) dialog.showModal();
}

export const hideProgress = () => dialog.close();

async function follow(job, aside = false) {
  try {
    while (job.running) {
      showProgress(job.title, job, aside);
      await pause(300);
      job = await ask(`/jobs/${job.number}`);
    }
  } finally {
    hideProgress();
  }
  if (job.error) throw new Refusal(job.error);
  return job.result;
}

export async function runJob(url, body = {}) {
  return follow(await ask(url, body));
}

/** A job goes on when its tab is closed, so a page that opens in the middle of one waits for it.
 * Reading a scheme changes nothing, so the page stays in use meanwhile. */
export async function rejoinJob() {
  if (!dialog.dataset.job) return;
  const job = await ask(`/jobs/${dialog.dataset.job}`);
  const result = await follow(job, job.can_cancel);
  if (result?.moves) say("That scheme would move marks. Agree in the tab that sent it, or send it again.");
  else if (job.can_cancel && location.pathname.startsWith("/review")) say("The new scheme is in use. Reload the page to see its marks.");
  else location.reload();
}

/** Change the scheme. Where scripts are marked already, first show whose marks would move. True if it was changed. */
export async function changeScheme(url, body) {
  const { moves } = await runJob(url, body);
  if (moves === undefined) return true;
  const asking = $("#moves");
  $("form > .stack", asking).innerHTML = moves;
  asking.returnValue = "";
  asking.showModal();
  await new Promise((resolve) => asking.addEventListener("close", resolve, { once: true }));
  if (asking.returnValue !== "yes") return false;
  await runJob(url, { ...body, agreed: true });
  return true;
}
