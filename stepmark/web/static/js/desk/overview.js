// Downloads are written afresh, so that they hold every decision so far.

import { $$, attempt, say } from "../page.js";
import "./desk.js";
import { runJob } from "./jobs.js";

for (const button of $$("[data-download]")) {
  const download = async () => {
    const href = `/downloads/${button.dataset.download}`;
    const { problems } = await runJob(href);
    if (problems.length) say(problems.slice(0, 5).join("\n"), { wrong: true });
    Object.assign(document.createElement("a"), { href, download: "" }).click();
  };
  button.addEventListener("click", () => attempt(download, button));
}
