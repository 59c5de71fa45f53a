// In plain words, why a sensor is served or left out. A verdict with `applies(view)` is not possible in every round.

import { number } from "./format.js";

export const VERDICTS = {
  SERVED: {
    label: "Served",
    tone: "teal",
    meaning: "Their priority is above λ*: a joule beamed at them earns more than it would elsewhere.",
  },
  OUTBID: {
    label: "Outbid",
    tone: "amber",
    meaning: "Worth powering, but the budget earns more with others. A better channel or a larger budget lets them in.",
    reason: (priority, lambda) =>
      priority > lambda
        ? "The optimizer stopped before it gave this sensor power. The gap bounds the reward lost."
        : `Outbid: the budget earns more with other sensors. It needs a priority above ${number(lambda)} reward/J.`,
  },
  UNPROFITABLE: {
    label: "Not worth the energy",
    tone: "reference",
    meaning: "Their data are worth less than the energy to collect them, whatever the budget.",
    reason: () => "Not worth the energy: its data would earn less than powering it costs, whatever the budget.",
  },
  OUT_OF_REACH: {
    label: "Out of reach",
    tone: "pink",
    meaning: "Even the strongest beam is too weak to turn their harvesters on.",
    reason: () =>
      "Out of reach: even the strongest beam cannot turn its harvester on. It needs a better channel or more power.",
    applies: ({ details }) => details.beams > 0,
  },
  NO_BUDGET: {
    label: "No power",
    tone: "violet",
    meaning: "The access point's beams are off, or its budget is 0.",
    reason: () => "No power: its access point's beams were off, or its budget was 0.",
    applies: ({ details }) => details.powerBudget === 0,
  },
  UNSOLVED: {
    label: "Optimizer failed",
    tone: "red",
    meaning: "The optimizer failed on this round, so nobody is served.",
    reason: () => "Not served: the optimizer failed on this round. The scheduler's log names the cause.",
    applies: ({ round }) => round.unsolved,
  },
};
