// Shows the page that the address names, and feeds it from the server.

import { accessPointPage } from "./access-point.js";
import { cityPage } from "./city.js";
import { currentRoute, queryOf } from "./route.js";
import { showStatus } from "./status.js";
import { Stream } from "./stream.js";
import { startTheme } from "./theme.js";

const LOST = { status: "DISCONNECTED", problem: "No connection to wpcs. Trying again." };

let shown;

function show(update) {
  showStatus(update);
  shown.page.show(update);
}

const stream = new Stream({ onUpdate: show, onLost: () => show(LOST) });

function navigate() {
  const route = currentRoute();
  if (!shown || shown.id !== route.id) {
    open(route.id);
  }
  stream.follow(`api/${route.id ? "access-point" : "city"}?${queryOf(route)}`);
}

function open(id) {
  const previous = shown;
  previous?.leaving.abort();
  const leaving = new AbortController();
  const page = id ? accessPointPage(id, leaving.signal) : cityPage(leaving.signal);
  shown = { id, page, leaving };
  document.title = `${id || "City"} · wpcs`;
  document.getElementById("page").replaceChildren(page.element);
  show({ status: "LOADING" });
  if (previous) {
    page.element.querySelector("h1").focus();
    scrollTo(0, 0);
  }
}

startTheme(document.getElementById("theme"));
addEventListener("hashchange", navigate);
navigate();
