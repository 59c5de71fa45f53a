// One sensor: its recent rounds, at one access point or wherever it has been.

import { el } from "./dom.js";
import { ago, compact, count, moment, number, padded, plural, si } from "./format.js";
import { accessPointLink, cityCrumb, crumb } from "./links.js";
import { banner, page } from "./page.js";
import { linkTo } from "./route.js";
import { PRIORITY, SENSED, SLOTS, whyLeftOut } from "./sensors.js";
import { table } from "./table.js";
import { trend } from "./trend.js";
import { troubles } from "./troubles.js";
import { VERDICTS } from "./verdict-words.js";

const THRESHOLD = { title: "Threshold λ*", width: 11, number: true, cell: (row) => padded(row.lambda) };

const COLUMNS = [
  { title: "Round ended", width: 15, sort: "round", cell: (row) => moment(row.time) },
  { title: "Access point", width: 15, sort: "id", cell: (row) => accessPointLink(row.accessPoint) },
  PRIORITY,
  THRESHOLD,
  { title: "Mean beam power", width: 14, sort: "power", number: true, cell: (row) => si(row.beamPower, "W") },
  { ...SLOTS, when: ({ history }) => history.some((round) => round.slots.length > 0) },
  SENSED,
];

const latest = (view) => view.history.at(-1);

export function sensorPage(sensor, accessPoint, signal) {
  const placement = { width: "third", signal };
  const everywhere = el("a.aside", { href: linkTo({ sensor }) }, "Look in the whole city");
  return page({
    heading: [
      cityCrumb(),
      ...(accessPoint ? [crumb(accessPointLink(accessPoint))] : []),
      el("h1", { tabindex: -1 }, sensor),
      ...(accessPoint ? [everywhere] : []),
    ],
    summary,
    isEmpty: (view) => view.history.length === 0,
    empty: notFound,
    cards: [
      banner("blue", lastOutcome),
      priorityTrend(placement),
      powerTrend(placement),
      dataTrend(placement),
      troubles({ title: "Rejected reports", allWell: "No report of this sensor was rejected", width: "full" }),
      table({
        title: "Rounds",
        noun: "rounds",
        searchFor: "access points",
        columns: COLUMNS,
        pageOf: (view) => view.rounds,
        dim: (row) => row.verdict !== "SERVED",
        remark: (row) => whyLeftOut(row, row.lambda, COLUMNS.indexOf(THRESHOLD) + 1),
        signal,
      }),
    ],
  });
}

function summary(view, now) {
  const served = view.history.filter((round) => round.verdict === "SERVED").length;
  return `Served in ${count(served)} of ${plural(view.history.length, "round")} · last seen ${ago(now - latest(view).time)}`;
}

function notFound(view) {
  const searched = view ? `It is in no decision since ${moment(view.searchedFrom)}. ` : "";
  const next = view?.searching === false ? "Reload the page to search again." : "Its next round will appear here.";
  return ["No recent round for this sensor", `${searched}Give its whole id, which is case-sensitive. ${next}`];
}

function lastOutcome(view) {
  const { verdict, priority, lambda, accessPoint, sensedBits } = latest(view);
  const outcome =
    verdict === "SERVED" ? `Served: it collects ${si(sensedBits, "bit")}.` : VERDICTS[verdict].reason(priority, lambda);
  const narrowed = view.searching
    ? ""
    : " The city is large, so only this access point is followed; reload to search again.";
  return ["Its last round was at ", accessPointLink(accessPoint), `. ${outcome}${narrowed}`];
}

function priorityTrend(placement) {
  return trend({
    ...placement,
    title: "Priority",
    help: "What the first joule spent on this sensor would earn. It is served when that is above the threshold.",
    figure: (view) => [number(latest(view).priority), `reward/J, against ${number(latest(view).lambda)}`],
    series: [
      { field: "priority", label: "Priority", tone: "teal" },
      { field: "lambda", label: "Threshold λ*", tone: "violet", dashed: true },
    ],
    format: (value) => `${number(value)} reward/J`,
    tick: compact,
  });
}

function powerTrend(placement) {
  return trend({
    ...placement,
    title: "Beam power",
    note: "mean over the charging time",
    help: "The power that the access point sends towards this sensor. Only a small share of it arrives.",
    figure: (view) => [si(latest(view).beamPower, "W"), ""],
    series: [{ field: "beamPower", label: "Beam power", tone: "amber", filled: true }],
    format: (watts) => si(watts, "W"),
  });
}

function dataTrend(placement) {
  return trend({
    ...placement,
    title: "Data collected",
    note: "before compression",
    help: "The raw data that the decision has this sensor collect.",
    figure: (view) => [si(latest(view).sensedBits, "bit"), "per round"],
    series: [{ field: "sensedBits", label: "Data", tone: "green", filled: true }],
    format: (bits) => si(bits, "bit"),
  });
}
