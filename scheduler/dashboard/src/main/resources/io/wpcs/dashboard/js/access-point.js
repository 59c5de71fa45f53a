// One access point: its recent rounds, and the sensors of its latest decision.

import { el, setText } from "./dom.js";
import { ago, compact, count, millis, moment, number, plural, scientific, si } from "./format.js";
import { cityCrumb, starvedLink } from "./links.js";
import { deliveredDataTrend, deliveredRewardTrend, deniedBanner, statesTrend } from "./loop.js";
import { banner, page, when } from "./page.js";
import { priorities, verdicts } from "./priorities.js";
import { profiles } from "./profiles.js";
import { loopTable, sensorTable } from "./sensors.js";
import { dataTrend, energyTrend, rewardTrend, sensorsTrend } from "./shared-trends.js";
import { timeline } from "./timeline.js";
import { trend } from "./trend.js";
import { troubles } from "./troubles.js";

const CLOSED_BY = { COMPLETE: "All sensors in", OVERTAKEN: "A later report", DEADLINE: "Its deadline" };

const inLoop = (view) => view.round.loopRounds > 0;
const perRound = (view) => !inLoop(view);

const FACTS = {
  Round: ({ round }) => `${millis(round.lengthMs)} from ${moment(round.roundEnd - round.lengthMs)}`,
  "Closed by": ({ details }) => CLOSED_BY[details.closedBy] ?? "Another rule",
  Policy: ({ details }) => `${details.policy}, ${details.compression}`,
  "Power budget": ({ details }) => si(details.powerBudget, "W"),
  Charging: ({ details }) =>
    `${si(details.chargingTime, "s")}, ${details.beams ? plural(details.beams, "beam") : "all at once"}`,
  "Fade margin": ({ details }) => `${number(details.fadeMarginDb)} dB`,
  "Task time": ({ details }) => si(details.taskTime, "s"),
  Solver: ({ details }) => `${details.warmStart ? "Warm" : "Cold"} start, ${plural(details.iterations, "iteration")}`,
  "Solve time": ({ details }) => si(details.solveMicros / 1e6, "s"),
  Latency: ({ round }) => millis(round.latencyMs),
  "On time": ({ history }) => `${count(history.filter((point) => point.onTime).length)} of the last ${count(history.length)}`,
  Gap: ({ round }) => scientific(round.gap),
};

export function accessPointPage(id, signal) {
  const placement = { width: "fifth", signal };
  const round = (view) => view.round;
  const decision = (view) => view.decision;
  return page({
    heading: [cityCrumb(), el("h1", { tabindex: -1 }, id), starvedLink(id)],
    summary,
    empty: () => [
      "No recent decision for this access point",
      "Check its id, which is case-sensitive. Its next round will appear here.",
    ],
    cards: [
      banner("red", unsolved),
      banner("amber", unpowered),
      banner("amber", stale),
      banner("amber", lostMemory),
      deniedBanner(),
      when(inLoop, deliveredRewardTrend(round, placement), deliveredDataTrend(round, placement)),
      when(perRound, rewardTrend(round, placement), dataTrend(decision, placement)),
      thresholdTrend(placement),
      energyTrend(round, placement),
      when(inLoop, statesTrend(round, placement)),
      when(perRound, sensorsTrend(round, placement)),
      timeline(),
      when(perRound, priorities(signal), verdicts()),
      facts(),
      profiles(),
      troubles({
        title: "Rejected or ignored",
        allWell: "No settings are ignored, and no report was rejected",
        width: "half",
      }),
      when(inLoop, loopTable(signal)),
      when(perRound, sensorTable(signal)),
    ],
  });
}

function summary(view, now) {
  const { sensors, remembered, decidedAt } = view.round;
  const loop = inLoop(view) ? `, ${count(remembered)} remembered · horizon ${millis(view.details.horizonMs)}` : "";
  return `${plural(sensors, "sensor")}${loop} · decided ${ago(now - decidedAt)}`;
}

function unsolved({ round, history }) {
  const failed = history.filter((point) => point.unsolved);
  const which = round.unsolved
    ? "this round, so nobody is served"
    : `${count(failed.length)} of the last ${plural(history.length, "round")}, which served nobody`;
  return failed.length > 0 && [`The optimizer failed on ${which}. The scheduler's log names the cause.`];
}

function unpowered({ round, details }) {
  const why = round.beamsOff ? "Its beams are off. To resume charging, run wpcs beams on." : "Its power budget is 0.";
  return details.powerBudget === 0 && [`No sensor is charged. ${why}`];
}

function stale({ round, history }) {
  const late = history.filter((point) => point.stale).length;
  const present = round.stale
    ? `This decision is stale: it came ${millis(round.decidedAt - round.roundEnd)} after its round ended. `
    : "";
  return (
    late > 0 && [
      `${present}${count(late)} of the last ${plural(history.length, "decision")} came too late to be of use.`,
    ]
  );
}

function lostMemory({ history }) {
  const last = history.findLast((point) => point.memoriesLost > 0);
  return (
    last && [
      `The planner's memory was lost at ${moment(last.time)}, so it had to learn its sensors anew.`,
    ]
  );
}

function thresholdTrend(placement) {
  return trend({
    ...placement,
    title: "Threshold λ*",
    note: "price of the budget",
    help: "What one more joule of budget would earn. Only sensors whose priority is above it are served.",
    figure: ({ round, details }) =>
      details.powerBudget === 0
        ? ["–", "no budget"]
        : [number(round.lambda), round.lambda === 0 ? "budget to spare" : "reward/J"],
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
