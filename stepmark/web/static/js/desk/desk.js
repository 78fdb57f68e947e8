// What every page of the desk does: the token, the marker's name, hidden names, and a job already under way.

import { $, attempt, onClick } from "../page.js";
import { rejoinJob } from "./jobs.js";

// A cookie has the token by now, so keep it out of the history and out of screen shares.
const address = new URL(location);
address.searchParams.delete("token");
history.replaceState(null, "", address);

function prefer(name, value, lasting = "") {
  document.cookie = `stepmark-${name}=${encodeURIComponent(value)}; path=/; samesite=lax; ${lasting}`;
  location.reload();
}

$("#names")?.addEventListener("change", ({ target }) => prefer("names", target.checked ? "shown" : "hidden"));
onClick("[data-show-names]", () => prefer("names", "shown"));

onClick("#marker", () => {
  const name = prompt("Your name, as it will stand beside your decisions", $("#marker").dataset.name)?.trim();
  if (name) prefer("marker", name, "max-age=31536000");
});

attempt(rejoinJob);
