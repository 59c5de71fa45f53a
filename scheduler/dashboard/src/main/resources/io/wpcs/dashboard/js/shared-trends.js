// The figures that both the city and one access point have. `latestOf(view)` finds their present values.

import { compact, count, number, percent, si } from "./format.js";
import { trend } from "./trend.js";

export function rewardTrend(latestOf, placement) {
  return trend({
    ...placement,
    title: "Planned reward",
    note: "worth of data, less cost of energy",
    help: "The worth of the data planned for a round, less the price of the energy beamed.",
    figure: (view) => [number(latestOf(view)?.reward), "per round"],
    series: [{ field: "reward", label: "Reward per round", tone: "blue", filled: true }],
    format: number,
    tick: compact,
  });
}

export function dataTrend(latestOf, placement) {
  return trend({
    ...placement,
    title: "Planned data",
    note: "before compression",
    help: "The raw data that a round's decisions ask of the sensors. It is not known whether they arrive.",
    figure: (view) => [
      si(latestOf(view)?.sensedBits, "bit"),
      view.dataSampled ? "per round, from a sample" : "per round",
    ],
    series: [{ field: "sensedBits", label: "Data per round", tone: "green", filled: true }],
    format: (bits) => si(bits, "bit"),
  });
}

export function energyTrend(latestOf, placement) {
  return trend({
    ...placement,
    title: "Energy per round",
    help: "Energy beamed to sensors, against the power budget times the charging time. With slots, the beams' time can run out before the energy does.",
    figure: (view) => {
      const { energySpent, energyBudget } = latestOf(view) ?? {};
      return [
        si(energySpent, "J"),
        energyBudget ? `${percent(energySpent / energyBudget)} of ${si(energyBudget, "J")}` : "",
      ];
    },
    series: [
      { field: "energySpent", label: "Spent", tone: "amber", filled: true },
      { field: "energyBudget", label: "Budget", tone: "reference", dashed: true },
    ],
    format: (joules) => si(joules, "J"),
  });
}

export function sensorsTrend(latestOf, placement) {
  return trend({
    ...placement,
    title: "Sensors served",
    help: "Sensors that get power in a round, against all that sent feedback.",
    figure: (view) => {
      const { selected, sensors, outOfReach } = latestOf(view) ?? {};
      const beyond = outOfReach ? `; ${count(outOfReach)} out of reach` : "";
      return [count(selected), sensors ? `${percent(selected / sensors)} of ${count(sensors)}${beyond}` : ""];
    },
    series: [
      { field: "selected", label: "Served", tone: "teal", filled: true },
      { field: "outOfReach", label: "Out of reach", tone: "pink", optional: true },
      { field: "sensors", label: "All", tone: "reference", dashed: true },
    ],
    format: count,
    tick: compact,
    whole: true,
  });
}
