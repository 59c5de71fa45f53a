// What each sensor gets and does in the latest decision.

import { el, legend, meter } from "./dom.js";
import { count, number, si } from "./format.js";
import { table } from "./table.js";
import { VERDICTS } from "./verdict-words.js";

const PHASES = [
  { field: "sensingTime", label: "Sensing", tone: "blue" },
  { field: "compressionTime", label: "Compression", tone: "violet" },
  { field: "transmitTime", label: "Transmission", tone: "teal" },
];

const COLUMNS = [
  { title: "Sensor", width: 15, sort: "id", cell: ({ id }) => el("span", { title: id }, id) },
  { title: "Priority (reward/J)", width: 13, sort: "priority", number: true, cell: (row) => number(row.priority) },
  {
    title: "Beam power",
    width: 16,
    sort: "power",
    cell: (row, { decision }) => meter(si(row.beamPower, "W"), ["amber", row.beamPower / decision.strongestBeam]),
  },
  { title: "Time split (ms)", width: 28, cell: timeSplit },
  { title: "Sensed", width: 9, sort: "bits", number: true, cell: (row) => si(row.sensedBits, "bit") },
  { title: "Ratio", width: 8, sort: "ratio", number: true, cell: (row) => `${row.compressionRatio.toFixed(2)}×` },
  { title: "Uplink power", width: 11, sort: "uplink", number: true, cell: (row) => si(row.transmitPower, "W") },
];

const FIRST_ALLOCATED_COLUMN = COLUMNS.findIndex((column) => column.sort === "power");

export function sensorTable(signal) {
  return table({
    title: "Sensors",
    noun: "sensors",
    aside: [legend(PHASES)],
    columns: COLUMNS,
    pageOf: (view) => view.sensors,
    dim: (row) => row.verdict !== "SERVED",
    remark: (row, { decision }) =>
      row.verdict === "SERVED" ? null : { from: FIRST_ALLOCATED_COLUMN, text: VERDICTS[row.verdict].reason(decision.lambda) },
    signal,
  });
}

function timeSplit(row, { details }) {
  const times = PHASES.map(({ field }) => (row[field] < 0.01 ? number(Number((1000 * row[field]).toPrecision(1))) : count(1000 * row[field])));
  const split = meter(times.join(" · "), ...PHASES.map(({ field, tone }) => [tone, row[field] / details.taskTime]));
  split.title = PHASES.map(({ field, label }) => `${label} ${si(row[field], "s")}`).join(", ");
  split.firstChild.classList.add("wide");
  return split;
}
