// The city: totals over all access points, rejections, and the list.

import { el, meter } from "./dom.js";
import { ago, count, millis, padded, percent, plural, scientific, si } from "./format.js";
import { page } from "./page.js";
import { rejections } from "./rejections.js";
import { linkTo } from "./route.js";
import { energyTrend, rewardTrend, sensorsTrend } from "./shared-trends.js";
import { table } from "./table.js";
import { trend } from "./trend.js";

const COLUMNS = [
  { title: "Access point", width: 14, sort: "id", cell: ({ id }) => el("a", { href: linkTo({ id }), title: id }, id) },
  { title: "Reward", width: 8, sort: "reward", number: true, cell: (row) => padded(row.reward) },
  { title: "λ* (reward/J)", width: 11, sort: "lambda", number: true, cell: (row) => padded(row.lambda) },
  { title: "Sensors", width: 8, sort: "sensors", number: true, cell: (row) => count(row.sensors) },
  { title: "Share served", width: 15, sort: "served", cell: (row) => share(row.selected / row.sensors) },
  {
    title: "Energy against budget",
    width: 17,
    sort: "energy",
    cell: (row) => meter(si(row.energySpent, "J"), ["amber", row.energySpent / row.energyBudget]),
  },
  { title: "Latency", width: 8, sort: "latency", number: true, cell: (row) => millis(row.latencyMs) },
  { title: "Gap", width: 9, sort: "gap", number: true, cell: (row) => scientific(row.gap) },
  { title: "Decided", width: 10, sort: "decided", number: true, cell: (row, view, now) => ago(now - row.decidedAt) },
];

const share = (served) => meter(percent(served), ["teal", served]);

export function cityPage(signal) {
  const placement = { width: "third", signal };
  const totals = (view) => view.totals;
  return page({
    heading: [el("h1", { tabindex: -1 }, "City")],
    summary,
    empty: [
      "No decisions yet",
      "They appear here as soon as a scheduler decides its first round. To send some feedback, run wpcs load.",
    ],
    cards: [
      rewardTrend(totals, placement),
      energyTrend(totals, placement),
      sensorsTrend(totals, placement),
      latencyTrend(placement),
      gapTrend(placement),
      rejections(),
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

function summary({ totals, decidedAt, accessPoints }, now) {
  if (!totals) {
    return "No decisions yet";
  }
  const quiet = accessPoints.total - totals.accessPoints;
  return (
    `${plural(totals.accessPoints, "access point")}${quiet ? `, and ${count(quiet)} gone quiet` : ""}` +
    ` · last decision ${ago(now - decidedAt)}`
  );
}

function latencyTrend(placement) {
  return trend({
    ...placement,
    title: "Decision latency",
    help: "From the moment that a round may close until the scheduler has solved it. The commit comes on top.",
    figure: ({ totals }) => [millis(totals?.latencyP99Ms), totals ? "p99, from closable to solved" : ""],
    series: [
      { field: "latencyP99Ms", label: "p99", tone: "violet", filled: true },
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
    figure: ({ totals }) => [scientific(totals?.worstGap), totals ? "from the proven optimum" : ""],
    series: [{ field: "worstGap", label: "Worst gap", tone: "green", filled: true }],
    format: scientific,
    emptyTop: 1e-7,
  });
}
