// One sensor: its recent rounds, at one access point or wherever it has been.

import { el } from "./dom.js";
import { ago, compact, count, moment, number, padded, plural, si } from "./format.js";
import { accessPointLink, cityCrumb, crumb } from "./links.js";
import { DELIVERED, STATE, STORE, deliveredDataTrend, deniedBanner, isInLoop, statesOf, storeTrend } from "./loop.js";
import { banner, page, when } from "./page.js";
import { linkTo } from "./route.js";
import { PRIORITY, SENSED, SIGNAL, SLOTS, ofTask, whyLeftOut } from "./sensors.js";
import { table } from "./table.js";
import { trend } from "./trend.js";
import { troubles } from "./troubles.js";
import { VERDICTS } from "./verdict-words.js";

const THRESHOLD = { title: "Threshold λ*", width: 11, number: true, cell: (row) => padded(row.lambda) };

const WHEN_AND_WHERE = [
  { title: "Round ended", width: 12, sort: "round", cell: (row) => moment(row.time) },
  { title: "Access point", width: 12, sort: "id", cell: (row) => accessPointLink(row.accessPoint) },
];

const LOOP_COLUMNS = [...WHEN_AND_WHERE, STATE, STORE, SLOTS, ofTask(SENSED), DELIVERED, SIGNAL];

const COLUMNS = [
  ...WHEN_AND_WHERE,
  PRIORITY,
  THRESHOLD,
  { title: "Mean beam power", width: 14, sort: "power", number: true, cell: (row) => si(row.beamPower, "W") },
  { ...SLOTS, when: ({ history }) => history.some((round) => round.slots.length > 0) },
  SENSED,
];

const latest = (view) => view.history.at(-1);
const inLoop = (view) => isInLoop(latest(view));
const perRound = (view) => !inLoop(view);

export function sensorPage(sensor, accessPoint, signal) {
  const placement = { width: "third", signal };
  const everywhere = el("a.aside", { href: linkTo({ sensor }) }, "Look in the whole city");
  const rounds = { title: "Rounds", noun: "rounds", searchFor: "access points", pageOf: (view) => view.rounds, signal };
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
      deniedBanner(),
      when(inLoop, storeTrend(placement), powerTrend(placement), deliveredDataTrend(latest, placement, "sensedBits")),
      when(perRound, priorityTrend(placement), powerTrend(placement), dataTrend(placement)),
      troubles({ title: "Rejected reports", allWell: "No report of this sensor was rejected", width: "full" }),
      when(inLoop, table({ ...rounds, columns: LOOP_COLUMNS, dim: () => false })),
      when(
        perRound,
        table({
          ...rounds,
          columns: COLUMNS,
          dim: (row) => !wasServed(row),
          remark: (row) => whyLeftOut(row, row.lambda, COLUMNS.indexOf(THRESHOLD) + 1),
        }),
      ),
    ],
  });
}

const wasServed = ({ verdict }) => verdict === "SERVED" || verdict === "WAKING";

function summary(view, now) {
  const served = view.history.filter(wasServed).length;
  return `${inLoop(view) ? "Woken" : "Served"} in ${count(served)} of ${plural(view.history.length, "round")} · last seen ${ago(now - latest(view).time)}`;
}

function notFound(view) {
  const searched = view ? `It is in no ${view.reportsDenied ? "decision" : "round"} since ${moment(view.searchedFrom)}. ` : "";
  const next = view?.searching === false ? "Reload the page to search again." : "Its next round will appear here.";
  return ["No recent round for this sensor", `${searched}Give its whole id, which is case-sensitive. ${next}`];
}

function outcomeOf(round) {
  const { verdict, priority, lambda, sensedBits } = round;
  if (isInLoop(round)) {
    return statesOf(round)
      .map(([, name, meaning]) => `${name}: ${meaning[0].toLowerCase()}${meaning.slice(1)}`)
      .join(" ");
  }
  return verdict === "SERVED"
    ? `Served: it collects ${si(sensedBits, "bit")}.`
    : VERDICTS[verdict].reason(priority, lambda);
}

/** After a minute and five rounds with none, the last outcome no longer describes it. */
function isSilent({ history }, now) {
  const gaps = history.slice(1).map((round, index) => round.time - history[index].time);
  const roundMs = Math.min(...gaps.filter((gap) => gap > 0));
  return now - history.at(-1).time > Math.max(60_000, Number.isFinite(roundMs) ? 5 * roundMs : 0);
}

function lastOutcome(view, now) {
  const { accessPoint, time } = latest(view);
  const outcome = outcomeOf(latest(view));
  const narrowed = view.searching
    ? ""
    : " The city is large, so only this access point is followed; reload to search again.";
  return isSilent(view, now)
    ? ["Silent. Its last round was at ", accessPointLink(accessPoint), `, ${ago(now - time)}. Back then: ${outcome}${narrowed}`]
    : ["Its last round was at ", accessPointLink(accessPoint), `. ${outcome}${narrowed}`];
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
    title: "Planned data",
    note: "before compression",
    help: "The raw data that the decision asks of this sensor. It is not known whether they arrive.",
    figure: (view) => [si(latest(view).sensedBits, "bit"), "per round"],
    series: [{ field: "sensedBits", label: "Data", tone: "green", filled: true }],
    format: (bits) => si(bits, "bit"),
  });
}
