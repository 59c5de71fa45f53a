// What each sensor gets and does in the latest decision.

import { el, legend, meter } from "./dom.js";
import { count, padded, si } from "./format.js";
import { amendRoute, currentRoute } from "./route.js";
import { table } from "./table.js";
import { VERDICTS } from "./verdict-words.js";

const PHASES = [
  { field: "sensingTime", label: "Sensing", tone: "blue" },
  { field: "compressionTime", label: "Compression", tone: "pink" },
  { field: "transmitTime", label: "Transmission", tone: "teal" },
];

const COLUMNS = [
  { title: "Sensor", width: 14, sort: "id", cell: ({ id }) => el("span", { title: id }, id) },
  { title: "Priority (reward/J)", width: 14, sort: "priority", number: true, cell: (row) => padded(row.priority) },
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

const FILTERS = { "": "All", served: "Served", "left-out": "Left out" };

const FIRST_ALLOCATED_COLUMN = COLUMNS.findIndex((column) => column.sort === "power");

export function sensorTable(signal) {
  return table({
    title: "Sensors",
    noun: "sensors",
    aside: [legend(PHASES), choices(signal)],
    columns: COLUMNS,
    pageOf: (view) => view.sensors,
    dim: (row) => row.verdict !== "SERVED",
    remark: (row, { decision }) =>
      row.verdict === "SERVED"
        ? null
        : { from: FIRST_ALLOCATED_COLUMN, text: VERDICTS[row.verdict].reason(row.priority, decision.lambda) },
    signal,
  });
}

// The buttons follow the address, which the browser's back button also changes.
function choices(signal) {
  const buttons = Object.entries(FILTERS).map(([only, label]) => {
    const button = el("button", { type: "button", value: only }, label);
    button.addEventListener("click", () => amendRoute({ only, page: "" }));
    return button;
  });
  const readRoute = () =>
    buttons.forEach((button) => (button.ariaPressed = button.value === (currentRoute().only ?? "")));
  addEventListener("hashchange", readRoute, { signal });
  readRoute();
  return el("div.choices", { role: "group", "aria-label": "Sensors to show" }, ...buttons);
}

const shortMillis = (ms) => (ms < 10 ? Number(ms.toFixed(ms < 1 ? 2 : 1)) : count(ms));

function timeSplit(row, { details }) {
  const times = PHASES.map(({ field }) => shortMillis(1000 * row[field]));
  const split = meter(times.join(" · "), ...PHASES.map(({ field, tone }) => [tone, row[field] / details.taskTime]));
  split.title = PHASES.map(({ field, label }) => `${label} ${si(row[field], "s")}`).join(", ");
  split.lastChild.classList.add("wide");
  return split;
}
