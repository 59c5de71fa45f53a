// Shows the page that the address names, and feeds it from the server.

import { accessPointPage } from "./access-point.js";
import { cityPage } from "./city.js";
import { currentRoute, linkTo, queryOf } from "./route.js";
import { sensorPage } from "./sensor.js";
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
  if (!shown || shown.id !== route.id || shown.sensor !== route.sensor) {
    open(route);
  }
  stream.follow(`api/${route.sensor ? "sensor" : route.id ? "access-point" : "city"}?${queryOf(route)}`);
}

function pageOf({ id, sensor }, signal) {
  if (sensor) {
    return sensorPage(sensor, id, signal);
  }
  return id ? accessPointPage(id, signal) : cityPage(signal);
}

function open({ id, sensor }) {
  const previous = shown;
  previous?.leaving.abort();
  const leaving = new AbortController();
  const page = pageOf({ id, sensor }, leaving.signal);
  shown = { id, sensor, page, leaving };
  document.title = `${sensor || id || "City"} · wpcs`;
  document.getElementById("page").replaceChildren(page.element);
  show({ status: "LOADING" });
  if (previous) {
    page.element.querySelector("h1").focus();
    scrollTo(0, 0);
  }
}

function findSensor({ key, target }) {
  if (key === "Enter" && target.value.trim()) {
    location.hash = linkTo({ sensor: target.value.trim() });
    target.value = "";
  }
}

startTheme(document.getElementById("theme"));
document.getElementById("find").addEventListener("keydown", findSensor);
addEventListener("hashchange", navigate);
navigate();
