// Files that are dropped or chosen, and sending them.

import { $$, ask } from "../page.js";
import { hideProgress, pause, showProgress } from "./jobs.js";

/** Gives a list of `{ name, file }`. A name holds the folders that the file was in. */
export const chosenIn = (input) => [...input.files].map((file) => ({ name: file.webkitRelativePath || file.name, file }));

export function onChosen(input, take) {
  input.addEventListener("change", () => {
    const files = chosenIn(input);
    input.value = "";
    if (files.length) take(files);
  });
}

/** Calls `take` with the files that are chosen in a zone, or dropped anywhere. */
export function onFiles(zone, take) {
  for (const input of $$("input", zone)) onChosen(input, take);
  // The whole window takes the drop, or a near miss would leave the desk to show the file.
  addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", async (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const files = (await Promise.all(items.map(filesOf))).flat();
    if (files.length) take(files);
  });
}

function filesOf(item) {
  const entry = item.webkitGetAsEntry();
  const file = item.getAsFile();
  return entry?.isDirectory ? filesUnder(entry) : [{ name: file.name, file }];
}

async function filesUnder(entry) {
  if (entry.isFile) return [{ name: entry.fullPath, file: await new Promise(entry.file.bind(entry)) }];
  const reader = entry.createReader();
  const entries = [];
  for (let batch; (batch = await new Promise(reader.readEntries.bind(reader))).length; ) entries.push(...batch);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

/** Sends the files one by one, and gives the names that they were kept under. */
export async function upload(url, files, query = {}) {
  const kept = [];
  try {
    while (kept.length < files.length) {
      const { name, file } = files[kept.length];
      showProgress("Copying into the exam folder", { stage: "File", done: kept.length + 1, total: files.length });
      try {
        kept.push((await ask(`${url}?${new URLSearchParams({ name, ...query })}`, file)).name);
      } catch (error) {
        if (error.status !== 429) throw Object.assign(error, { message: `${name}: ${error.message}` });
        await pause(2000);
      }
    }
  } finally {
    hideProgress();
  }
  return kept;
}
