// The closed loop: what was delivered beside what was planned, and the devices' stores and states.

import { el, meter } from "./dom.js";
import { compact, count, number, si } from "./format.js";
import { banner } from "./page.js";
import { trend } from "./trend.js";

const STATES = {
  DEAD: ["red", "Dead", "Its store was below its reserve when it reported."],
  CHARGING: ["amber", "Charging", "It has a slot."],
  WAKING: ["teal", "Waking", "It has a task."],
  ASLEEP: ["muted", "Asleep", "It has neither a slot nor a task."],
  UNSOLVED: ["red", "Optimizer failed", "The scheduler's log names the cause."],
};

/** Whether a sensor's row is of a closed-loop round. */
export const isInLoop = (row) => "storage" in row || ["WAKING", "CHARGING", "ASLEEP"].includes(row.verdict);

/** Each is [tone, name, meaning]. */
export function statesOf({ verdict, slots, dead }) {
  const plan = [slots.length > 0 && "CHARGING", verdict !== "CHARGING" && verdict].filter((state) => state in STATES);
  return (dead ? ["DEAD", ...plan.filter((state) => state !== "ASLEEP")] : plan).map((state) => STATES[state]);
}

const pill = ([tone, name, title]) => el("span.pill", { "data-tone": tone, title }, name);

export const STATE = {
  title: "State",
  width: 15,
  cell: (row) => el("div.named", {}, ...statesOf(row).map(pill)),
};

export const STORE = { title: "Store", width: 17, sort: "store", wide: true, cell: store };

export const DELIVERED = {
  title: "Delivered",
  width: 9,
  sort: "delivered",
  number: true,
  cell: (row) => si(row.deliveredBits, "bit"),
};

function store({ storedEnergy, storage, estimated, dead }) {
  if (!Number.isFinite(storedEnergy)) {
    return "–";
  }
  const label = `${estimated ? "≈ " : ""}${si(storedEnergy, "J")}`;
  const gauge = meter(label, [dead ? "red" : "green", storedEnergy / storage]);
  gauge.title = `Of ${si(storage, "J")}, ${estimated ? "as the planner believes" : "as reported"}`;
  return gauge;
}

export function deniedBanner() {
  return banner(
    "amber",
    ({ reportsDenied }) =>
      reportsDenied && [
        "Kafka denies Read on the feedback topic, so stores are not shown, nor sensors that have neither a slot nor a task.",
      ],
  );
}

export function deliveredRewardTrend(latestOf, placement) {
  return trend({
    ...placement,
    title: "Delivered reward",
    note: "less cost of energy",
    help: "The worth of the data that each sensor has lately delivered, less the price of the round's energy. A sensor with no counter is taken to deliver what was planned.",
    figure: (view) => [number(latestOf(view)?.deliveredReward), "per round"],
    series: [{ field: "deliveredReward", label: "Delivered reward", tone: "blue", filled: true }],
    format: number,
    tick: compact,
  });
}

/** `planned` names the field with the planned bits. */
export function deliveredDataTrend(latestOf, placement, planned = "plannedBits") {
  return trend({
    ...placement,
    title: "Delivered data",
    help: "The raw bits that the reports' counters show to have arrived. A plan's data show a few rounds after it.",
    figure: (view) => {
      const sum = (field) => view.history.reduce((total, point) => total + (point[field] ?? 0), 0);
      const counted = view.history.filter((point) => Number.isFinite(point.deliveredBits)).length;
      const rounds = view.history.filter((point) => Number.isFinite(point[planned])).length;
      return counted > 0
        ? [si(sum("deliveredBits") / counted, "bit"), `mean; ${si(sum(planned) / rounds, "bit")} planned`]
        : ["–", `no counter yet; ${si(latestOf(view)?.[planned], "bit")} planned`];
    },
    series: [
      { field: "deliveredBits", label: "Delivered", tone: "green", filled: true },
      { field: planned, label: "Planned", tone: "reference", dashed: true },
    ],
    format: (bits) => si(bits, "bit"),
  });
}

export function statesTrend(latestOf, placement) {
  return trend({
    ...placement,
    title: "Sensors",
    help: "Sensors with a task, those with a slot, and those whose store is below their reserve. One can be several at once.",
    figure: (view) => {
      const { waking, charging, dead } = latestOf(view) ?? {};
      return [count(waking), `waking, ${count(charging)} charging, ${count(dead)} dead`];
    },
    series: [
      { field: "waking", label: "Waking", tone: "teal" },
      { field: "charging", label: "Charging", tone: "amber" },
      { field: "dead", label: "Dead", tone: "red" },
    ],
    format: count,
    tick: compact,
    whole: true,
  });
}

export function storeTrend(placement) {
  return trend({
    ...placement,
    title: "Store",
    help: "What its store held at each report. Below the reserve it is dead.",
    figure: ({ history }) => {
      const known = history.findLast((round) => Number.isFinite(round.storedEnergy));
      const source = known?.estimated ? ", as the planner believes" : "";
      return [si(known?.storedEnergy, "J"), known ? `of ${si(known.storage, "J")}${source}` : "not reported"];
    },
    series: [
      { field: "storedEnergy", label: "Stored", tone: "green", filled: true },
      { field: "reserveEnergy", label: "Reserve", tone: "red", dashed: true, optional: true },
      { field: "storage", label: "Full", tone: "reference", dashed: true },
    ],
    format: (joules) => si(joules, "J"),
  });
}
