// What each sensor gets and does in the latest decision.

import { choices } from "./choices.js";
import { el, legend, meter } from "./dom.js";
import { count, padded, plural, si } from "./format.js";
import { sensorLink } from "./links.js";
import { DELIVERED, STATE, STORE } from "./loop.js";
import { table } from "./table.js";
import { VERDICTS } from "./verdict-words.js";

const PHASES = [
  { field: "sensingTime", label: "Sensing", tone: "blue" },
  { field: "compressionTime", label: "Compression", tone: "pink" },
  { field: "transmitTime", label: "Transmission", tone: "teal" },
];

export const PRIORITY = {
  title: "Priority (reward/J)",
  width: 13,
  sort: "priority",
  number: true,
  cell: (row) => padded(row.priority),
};

export const SLOTS = { title: "Charging slots", width: 26, sort: "charged", wide: true, cell: slots };

export const SENSED = {
  title: "Planned",
  width: 9,
  sort: "bits",
  number: true,
  cell: (row) => si(row.sensedBits, "bit"),
};

export const SIGNAL = {
  title: "Signal",
  width: 9,
  sort: "signal",
  number: true,
  cell: ({ channelGainDb }) => (Number.isFinite(channelGainDb) ? `${channelGainDb.toFixed(1)} dB` : "–"),
};

const SENSOR = { title: "Sensor", width: 11, sort: "id", cell: ({ id }, { round }) => sensorLink(id, round.id) };

const UPLINK = {
  title: "Uplink power",
  width: 10,
  sort: "uplink",
  number: true,
  cell: (row) => si(row.transmitPower, "W"),
};

/** The column, with a dash for a sensor that has no task. */
export const ofTask = (column) => ({ ...column, cell: (row) => (row.sensedBits > 0 ? column.cell(row) : "–") });

const COLUMNS = [
  SENSOR,
  PRIORITY,
  {
    title: "Beam power",
    width: 26,
    sort: "power",
    when: ({ details }) => details.beams === 0,
    cell: (row, { decision }) => meter(si(row.beamPower, "W"), ["amber", row.beamPower / decision.strongestBeam]),
  },
  { ...SLOTS, when: ({ details }) => details.beams > 0 },
  { title: "Time split (ms)", width: 21, wide: true, cell: timeSplit },
  SENSED,
  {
    title: "Compression",
    width: 10,
    sort: "ratio",
    number: true,
    cell: (row) => `${row.compressionRatio.toFixed(2)}×`,
  },
  UPLINK,
];

const FILTERS = { "": "All", served: "Served", "left-out": "Left out", "out-of-reach": "Out of reach" };

const LOOP_FILTERS = { "": "All", served: "Waking", charging: "Charging", dead: "Dead" };

export const filterOf = (labels, signal) =>
  choices({ parameter: "only", labels, title: "Sensors to show", reset: { page: "" }, signal });

export function loopTable(signal) {
  return table({
    title: "Sensors",
    noun: "sensors",
    aside: [filterOf(LOOP_FILTERS, signal).element],
    columns: [SENSOR, STATE, STORE, SLOTS, ofTask(SENSED), DELIVERED, SIGNAL, { ...ofTask(UPLINK), minor: true }],
    pageOf: (view) => view.sensors,
    dim: () => false,
    signal,
  });
}

export function sensorTable(signal) {
  const filter = filterOf(FILTERS, signal);
  return table({
    title: "Sensors",
    noun: "sensors",
    aside: [legend(PHASES), filter.element],
    columns: COLUMNS,
    pageOf: (view) => view.sensors,
    dim: (row) => row.verdict !== "SERVED",
    remark: (row, { decision }) => whyLeftOut(row, decision.lambda, COLUMNS.indexOf(PRIORITY) + 1),
    signal,
  });
}

/** A table's remark for a sensor that is not served. */
export function whyLeftOut({ verdict, priority }, lambda, from) {
  const reason = VERDICTS[verdict]?.reason;
  return reason ? { from, text: reason(priority, lambda) } : null;
}

function slots(row) {
  const lines = row.slots.map(
    ({ beam, start, duration, power }) =>
      `${si(power, "W")} for ${si(duration, "s")} from ${si(start, "s")}, beam ${beam}`,
  );
  const title = `${plural(lines.length, "slot")}; ${si(row.beamPower, "W")} on average over the charging time`;
  return el("div.slots", { title }, ...(lines.length > 0 ? lines : ["–"]).map((line) => el("div", {}, line)));
}

const shortMillis = (ms) => (ms < 10 ? Number(ms.toFixed(ms < 1 ? 2 : 1)) : count(ms));

function timeSplit(row, { details }) {
  const times = PHASES.map(({ field }) => shortMillis(1000 * row[field]));
  const split = meter(times.join(" · "), ...PHASES.map(({ field, tone }) => [tone, row[field] / details.taskTime]));
  split.title = PHASES.map(({ field, label }) => `${label} ${si(row[field], "s")}`).join(", ");
  split.lastChild.classList.add("wide");
  return split;
}
