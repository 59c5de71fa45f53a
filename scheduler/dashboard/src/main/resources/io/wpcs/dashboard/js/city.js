// The city: totals over all access points, their map, the instances, unused input, and the list.

import { el, meter } from "./dom.js";
import { ago, compact, count, millis, moment, padded, percent, plural, scientific, si } from "./format.js";
import { heatMap } from "./heat-map.js";
import { instances } from "./instances.js";
import { inventory } from "./inventory.js";
import { accessPointLink, someAccessPoints, starvedLink } from "./links.js";
import { DELIVERED, deliveredDataTrend, deliveredRewardTrend, statesTrend } from "./loop.js";
import { banner, page, when } from "./page.js";
import { rejections } from "./rejections.js";
import { dataTrend, energyTrend, rewardTrend, sensorsTrend } from "./shared-trends.js";
import { table } from "./table.js";
import { trend } from "./trend.js";
import { troubles } from "./troubles.js";

const anyInLoop = ({ totals }) => totals?.loopRounds > 0;
const anyPerRound = ({ totals }) => !totals || totals.accessPoints > (totals.loopRounds ?? 0);

const COLUMNS = [
  { title: "Access point", width: 14, sort: "id", cell: (row, view, now, update) => name(row, update.troubles.marks) },
  { title: "Reward", width: 8, sort: "reward", number: true, cell: (row) => padded(row.deliveredReward ?? row.reward) },
  { ...DELIVERED, when: anyInLoop },
  { title: "Dead", width: 6, sort: "dead", number: true, when: anyInLoop, cell: (row) => count(row.dead) },
  { title: "Threshold λ*", width: 10, sort: "lambda", number: true, minor: true, cell: (row) => padded(row.lambda) },
  { title: "Sensors", width: 8, sort: "sensors", number: true, cell: (row) => count(row.sensors) },
  {
    title: "Out of reach",
    width: 10,
    sort: "reach",
    number: true,
    when: ({ totals, history }) => [totals, ...history].some((point) => point?.outOfReach > 0),
    cell: (row) => count(row.outOfReach),
  },
  { title: "Share served", width: 13, sort: "served", cell: (row) => share(row.selected / row.sensors) },
  {
    title: "Energy of budget",
    width: 13,
    sort: "energy",
    cell: (row) => meter(si(row.energySpent, "J"), ["amber", row.energySpent / row.energyBudget]),
  },
  { title: "Latency", width: 8, sort: "latency", number: true, cell: (row) => millis(row.latencyMs) },
  {
    title: "Gap",
    width: 8,
    sort: "gap",
    number: true,
    minor: true,
    when: (view) => !anyInLoop(view),
    cell: (row) => scientific(row.gap),
  },
  {
    title: "Decided",
    width: 8,
    sort: "decided",
    number: true,
    minor: true,
    cell: (row, view, now) => ago(now - row.decidedAt),
  },
];

const share = (served) => meter(percent(served), ["teal", served]);

function name({ id, beamsOff, stale, unsolved, memoriesLost }, marks) {
  const { rejected, settingsIgnored } = Object.hasOwn(marks, id) ? marks[id] : {};
  const pills = [
    unsolved && ["red", "Optimizer failed"],
    beamsOff && ["amber", "Beams off"],
    memoriesLost > 0 && ["amber", "Memory lost"],
    stale && ["amber", "Stale"],
    rejected > 0 && ["red", `${count(rejected)} rejected`],
    settingsIgnored && ["amber", "Settings ignored"],
  ].filter(Boolean);
  return el(
    "div.named",
    {},
    accessPointLink(id),
    ...pills.map(([tone, text]) => el("span.pill", { "data-tone": tone }, text)),
  );
}

export function cityPage(signal) {
  const [quarter, third, loop] = ["quarter", "third", "quarter.loop"].map((width) => ({ width, signal }));
  const totals = (view) => view.totals;
  return page({
    heading: [el("h1", { tabindex: -1 }, "City"), starvedLink()],
    summary,
    empty: () => [
      "No decisions yet",
      "They appear here as soon as a scheduler decides its first round. To send some feedback, run wpcs load.",
    ],
    cards: [
      banner("red", unsolvedRounds),
      banner("amber", switchedOff),
      banner("amber", lostMemories),
      inventory(),
      when(
        anyInLoop,
        deliveredRewardTrend(totals, loop),
        deliveredDataTrend(totals, loop),
        statesTrend(totals, loop),
      ),
      when(anyPerRound, rewardTrend(totals, quarter), dataTrend(totals, quarter)),
      energyTrend(totals, quarter),
      when(anyPerRound, sensorsTrend(totals, quarter)),
      heatMap(signal),
      latencyTrend(third),
      staleTrend(third),
      gapTrend(third),
      rejections(),
      instances(),
      troubles({
        title: "Rejected or ignored, by access point",
        allWell: "No settings or profiles are ignored, and no report was rejected",
        byAccessPoint: true,
        width: "half",
      }),
      table({
        title: "Access points",
        noun: "access points",
        columns: COLUMNS,
        pageOf: (view) => view.accessPoints,
        dim: (row, view) => row.quietAt < view.decidedAt,
        signal,
      }),
    ],
  });
}

function unsolvedRounds({ mishaps }) {
  const last = mishaps?.lastUnsolved;
  return (
    last && [
      `The optimizer failed on ${plural(mishaps.unsolved, "round")} since ${moment(mishaps.since)}, last at `,
      accessPointLink(last.id),
      ". Such a round serves nobody. The scheduler's log names the cause.",
    ]
  );
}

function switchedOff({ beamsOff }) {
  if (!beamsOff) {
    return null;
  }
  const { allBut, exceptions, named } = beamsOff;
  return [
    allBut ? `Beams are off for all access points${exceptions ? " but " : ""}` : "Beams are off for ",
    ...someAccessPoints(named, exceptions),
    ". To resume charging, run wpcs beams on.",
  ];
}

function lostMemories({ mishaps }) {
  const last = mishaps?.lastMemoryLost;
  return (
    last && [
      `A planner's memory was lost in ${plural(mishaps.memoriesLost, "round")} since ${moment(mishaps.since)}, last at `,
      accessPointLink(last.id),
      ". It then has to learn its sensors anew.",
    ]
  );
}

function summary({ totals, decidedAt, accessPoints, mishaps }, now) {
  if (!totals) {
    return "No decisions yet";
  }
  const quiet = accessPoints.total - totals.accessPoints;
  return (
    `${plural(totals.accessPoints, "access point")}${quiet ? `, and ${count(quiet)} gone quiet` : ""}` +
    ` · ${percent(mishaps.onTime / mishaps.decisions)} of decisions on time · last decision ${ago(now - decidedAt)}`
  );
}

function latencyTrend(placement) {
  return trend({
    ...placement,
    title: "Decision latency",
    help: "From the moment that a round has all its reports, or its deadline passes, until the scheduler has solved it. The commit comes on top.",
    figure: ({ totals }) => [millis(totals?.latencyP99Ms), totals ? "or less for 99% of rounds" : ""],
    series: [
      { field: "latencyP99Ms", label: "99%", tone: "violet", filled: true },
      { field: "latencyP50Ms", label: "Median", tone: "reference" },
    ],
    format: millis,
    whole: true,
  });
}

function gapTrend(placement) {
  return trend({
    ...placement,
    title: "Worst gap",
    note: "relative",
    help: "Each round carries a proven upper bound on its reward. The gap is the relative distance to it.",
    figure: (view) => {
      const optimum = anyInLoop(view) ? "from the best that one round allows" : "from the proven optimum";
      return [scientific(view.totals?.worstGap), view.totals ? optimum : ""];
    },
    series: [{ field: "worstGap", label: "Worst gap", tone: "green", filled: true }],
    format: scientific,
    emptyTop: 1e-7,
  });
}

function staleTrend(placement) {
  return trend({
    ...placement,
    title: "Stale decisions",
    note: "too late to be of use",
    help: "Decisions made over one round's length after their round ended. Gateways should drop them.",
    figure: ({ mishaps }) => [
      count(mishaps?.stale),
      mishaps ? `of ${count(mishaps.decisions)} since ${moment(mishaps.since)}` : "",
    ],
    series: [{ field: "stale", label: "Access points with a stale decision", tone: "amber", filled: true }],
    format: count,
    tick: compact,
    whole: true,
  });
}
