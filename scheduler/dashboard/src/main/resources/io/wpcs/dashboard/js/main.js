// Shows the page that the address names, and feeds it from the server.

import { accessPointPage } from "./access-point.js";
import { cityPage } from "./city.js";
import { currentRoute, linkTo, queryOf } from "./route.js";
import { sensorPage } from "./sensor.js";
import { sensorListPage } from "./sensor-list.js";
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

const PAGES = {
  city: (route, signal) => cityPage(signal),
  "access-point": ({ id }, signal) => accessPointPage(id, signal),
  sensor: ({ id, sensor }, signal) => sensorPage(sensor, id, signal),
  sensors: ({ id }, signal) => sensorListPage(id, signal),
};

const kindOf = ({ id, sensor, list }) => (sensor ? "sensor" : list ? "sensors" : id ? "access-point" : "city");

function navigate() {
  const route = currentRoute();
  const kind = kindOf(route);
  if (shown?.kind !== kind || shown.id !== route.id || shown.sensor !== route.sensor) {
    open(kind, route);
  }
  stream.follow(`api/${kind}?${queryOf(route)}`);
}

function open(kind, { id, sensor }) {
  const previous = shown;
  previous?.leaving.abort();
  const leaving = new AbortController();
  const page = PAGES[kind]({ id, sensor }, leaving.signal);
  shown = { kind, id, sensor, page, leaving };
  document.title = `${sensor || id || (kind === "city" ? "City" : "Sensors")} · wpcs`;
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
