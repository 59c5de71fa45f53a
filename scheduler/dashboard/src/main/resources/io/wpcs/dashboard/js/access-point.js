// One access point: its recent rounds, and the sensors of its latest decision.

import { el, setText } from "./dom.js";
import { ago, compact, millis, moment, number, plural, scientific, si } from "./format.js";
import { page } from "./page.js";
import { priorities, verdicts } from "./priorities.js";
import { sensorTable } from "./sensors.js";
import { energyTrend, rewardTrend, sensorsTrend } from "./shared-trends.js";
import { trend } from "./trend.js";

const CLOSED_BY = { COMPLETE: "All sensors in", OVERTAKEN: "A later event", DEADLINE: "Its deadline" };

const FACTS = {
  Round: ({ round }) => `${millis(round.lengthMs)} from ${moment(round.roundEnd - round.lengthMs)}`,
  "Closed by": ({ details }) => CLOSED_BY[details.closedBy] ?? "Another rule",
  Policy: ({ details }) => `${details.policy}, ${details.compression}`,
  "Power budget": ({ details }) => si(details.powerBudget, "W"),
  "Task time": ({ details }) => si(details.taskTime, "s"),
  Solver: ({ details }) => `${details.warmStart ? "Warm" : "Cold"} start, ${plural(details.iterations, "iteration")}`,
  "Solve time": ({ details }) => si(details.solveMicros / 1e6, "s"),
  "Closable to solved": ({ round }) => millis(round.latencyMs),
  "Relative gap": ({ round }) => scientific(round.gap),
};

export function accessPointPage(id, signal) {
  const placement = { width: "quarter", signal };
  const round = (view) => view.round;
  return page({
    heading: [el("span.crumb", {}, el("a", { href: "#" }, "City")), el("h1", { tabindex: -1 }, id)],
    summary: (view, now) => `${plural(view.round.sensors, "sensor")} · decided ${ago(now - view.round.decidedAt)}`,
    empty: [
      "No recent decision for this access point",
      "Check its id, which is case-sensitive. Its next round will appear here.",
    ],
    cards: [
      rewardTrend(round, placement),
      thresholdTrend(placement),
      energyTrend(round, placement),
      sensorsTrend(round, placement),
      priorities(signal),
      verdicts(),
      facts(),
      sensorTable(signal),
    ],
  });
}

function thresholdTrend(placement) {
  return trend({
    ...placement,
    title: "Threshold λ*",
    note: "price of the budget",
    help: "What one more joule of budget would earn. Only sensors whose priority is above it are served.",
    figure: ({ round }) => [number(round.lambda), round.lambda === 0 ? "reward/J, budget to spare" : "reward/J"],
    series: [{ field: "lambda", label: "λ*", tone: "violet", filled: true }],
    format: (lambda) => `${number(lambda)} reward/J`,
    tick: compact,
  });
}

function facts() {
  const entries = Object.entries(FACTS).map(([name, read]) => ({ name, read, value: el("dd") }));
  return {
    element: el(
      "dl.card.full.facts",
      {},
      ...entries.map(({ name, value }) => el("div", {}, el("dt", {}, name), value)),
    ),
    show: (view) => entries.forEach(({ read, value }) => setText(value, read(view))),
  };
}
