// Long work runs on the server as a job. A dialog shows its progress.

import { $, Refusal, ask } from "../page.js";

const dialog = $("#job");

export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export function showProgress(title, { stage = "", done = 0, total = 0 }) {
  $("h2", dialog).textContent = title;
  $("p", dialog).textContent = total ? `${stage} ${done.toLocaleString()} of ${total.toLocaleString()}` : stage;
  if (total) $("progress", dialog).value = done / total;
  else $("progress", dialog).removeAttribute("value");
  if (!dialog.open) dialog.showModal();
}

export const hideProgress = () => dialog.close();

async function follow(job) {
  try {
    while (job.running) {
      showProgress(job.title, job);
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

/** A job goes on when its tab is closed, so a page that opens in the middle of one waits for it. */
export async function rejoinJob() {
  const { job } = dialog.dataset;
  if (!job) return;
  await follow(await ask(`/jobs/${job}`));
  location.reload();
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
