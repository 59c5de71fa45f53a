// The sensors of the city or of one access point over the last minutes, as `wpcs sensors` lists them.

import { el } from "./dom.js";
import { ago, count, moment, plural, si } from "./format.js";
import { accessPointLink, cityCrumb, crumb, sensorLink } from "./links.js";
import { DELIVERED } from "./loop.js";
import { banner, page } from "./page.js";
import { SIGNAL, filterOf } from "./sensors.js";
import { table } from "./table.js";

const STATES = [
  ["starved", "red", "Starved", "It was heard, but given neither power nor a task."],
  ["silent", "amber", "Silent", "Its last report is over a minute and five rounds old."],
];

const pills = (row) =>
  STATES.filter(([state]) => row[state]).map(([, tone, name, title]) => el("span.pill", { "data-tone": tone, title }, name));

const COLUMNS = [
  { title: "Sensor", width: 20, sort: "id", cell: (row) => el("div.named", {}, sensorLink(row.sensorId, row.accessPointId), ...pills(row)) },
  { title: "Access point", width: 14, cell: (row) => accessPointLink(row.accessPointId) },
  { title: "Last heard", width: 11, sort: "heard", number: true, cell: (row, view, now) => ago(now - row.lastHeard) },
  SIGNAL,
  { title: "Rounds served", width: 12, sort: "served", number: true, cell: (row) => `${count(row.served)} of ${count(row.rounds)}` },
  { title: "Beamed", width: 10, sort: "energy", number: true, minor: true, cell: (row) => si(row.energy, "J") },
  { title: "Planned", width: 10, sort: "bits", number: true, minor: true, cell: (row) => si(row.plannedBits, "bit") },
  DELIVERED,
];

export function sensorListPage(accessPoint, signal) {
  return page({
    heading: [cityCrumb(), ...(accessPoint ? [crumb(accessPointLink(accessPoint))] : []), el("h1", { tabindex: -1 }, "Sensors")],
    summary: ({ sensors, starved, silent, since, readAt }) =>
      `${plural(sensors.total, "sensor")} from ${moment(since)} to ${moment(readAt)} · ${count(starved)} starved · ${count(silent)} silent`,
    isEmpty: (view) => view.sensors.total === 0,
    empty: (view) => ["No sensor was heard", `No round has had one since ${moment(view?.since)}.`],
    cards: [
      banner(
        "amber",
        ({ complete, sensors }) =>
          !complete && [`Only ${count(sensors.total)} sensors fit here. Open an access point for its own, or run wpcs sensors.`],
      ),
      banner(
        "amber",
        ({ roundsLeftOut }) => roundsLeftOut > 0 && [`Left out: ${plural(roundsLeftOut, "round")} whose reports or decision Kafka no longer has.`],
      ),
      table({
        title: "Sensors",
        noun: "sensors",
        aside: [filterOf({ "": "All", starved: "Starved", silent: "Silent" }, signal).element],
        columns: COLUMNS,
        pageOf: (view) => view.sensors,
        dim: (row) => row.silent,
        signal,
      }),
    ],
  });
}
