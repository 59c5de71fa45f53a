// The sensors' priorities against the threshold λ*, and how many fall on each side.

import uPlot from "../uplot/uPlot.esm.js";
import { axis, chart, line, valueAxis } from "./chart.js";
import { bar, cardHead, el, legend, setText, swatch } from "./dom.js";
import { compact, count, number } from "./format.js";
import { themed } from "./theme.js";
import { VERDICTS } from "./verdict-words.js";

const KINDS = Object.entries(VERDICTS);
const THRESHOLD = { label: "Threshold λ*", tone: "text", dashed: true };

// Priorities span many decades and may be negative, so the scale is logarithmic but for a linear stretch around zero.
const toScale = (priority) => Math.sign(priority) * Math.log10(1 + Math.abs(priority));

export function priorities(signal) {
  let decision;
  const note = el("p.note");
  const keys = legend([...Object.values(VERDICTS), THRESHOLD]);
  const plot = chart({
    label: "Each sensor's priority against the threshold",
    signal,
    options: {
      height: 250,
      padding: [8, 20, 0, 0],
      scales: {
        x: { time: false, range: (_, min, max) => [min - 0.5, max + 0.5] },
        y: { range: (_, min, max) => [Math.min(0, min), Math.max(0.5, 1.06 * max)] },
      },
      axes: [
        axis({ size: 24, grid: { show: false }, values: (_, splits) => splits.map((at) => rankAt(decision, at)) }),
        valueAxis(fromScale, { splits: decades }),
      ],
      series: [
        {},
        ...KINDS.map(([, { tone }]) => bars(tone)),
        line(THRESHOLD, { paths: across, points: { show: false } }),
      ],
    },
    describe: (index) => describe(decision.ranking[index], decision.lambda),
  });

  function show(view) {
    decision = view.decision;
    hideImpossible(keys.children, view);
    const ranking = decision?.ranking ?? [];
    const sampled =
      ranking.length < view.sensors.total ? `; ${count(ranking.length)} evenly spaced ranks are drawn` : "";
    setText(
      note,
      decision ? `In reward/J on a logarithmic scale, by rank${sampled}` : "Waiting for this round's decision",
    );
    plot.setData([
      ranking.map((_, index) => index + 1),
      ...KINDS.map(([verdict]) =>
        ranking.map((sensor) => (sensor.verdict === verdict ? toScale(sensor.priority) : null)),
      ),
      ranking.map(() => toScale(decision.lambda)),
    ]);
  }

  const head = cardHead("Priority of each sensor", keys);
  return { element: el("section.card.padded.two-thirds", {}, head, note, plot.element), show };
}

function hideImpossible(items, view) {
  KINDS.forEach(([, { applies }], index) => (items[index].hidden = Boolean(applies) && !applies(view)));
}

function bars(tone) {
  const paths = uPlot.paths.bars({ size: [0.76, 36] });
  return { paths, width: 0, stroke: () => themed(tone), fill: () => themed(tone), points: { show: false } };
}

// From edge to edge, also when there is one sensor.
function across(plot, series) {
  const y = Math.round(plot.valToPos(plot.data[series][0], "y", true));
  return { stroke: new Path2D(`M${plot.bbox.left} ${y}h${plot.bbox.width}`) };
}

function decades(plot, axisIndex, min, max) {
  const stride = Math.ceil((max - min) / 7);
  const first = max - min < 3 ? 0 : stride;
  const ticks = Array.from({ length: 8 }, (_, step) => toScale(10 ** (first + step * stride)));
  return [...ticks.map((tick) => -tick).reverse(), 0, ...ticks].filter((tick) => tick >= min && tick <= max);
}

function fromScale(tick) {
  return compact(Math.sign(tick) * Number((10 ** Math.abs(tick) - 1).toPrecision(3)));
}

function rankAt(decision, position) {
  const sensor = decision?.ranking[position - 1];
  return sensor ? count(sensor.rank) : "";
}

function describe({ id, rank, priority, verdict }, lambda) {
  const { tone, label } = VERDICTS[verdict];
  return {
    title: `${id}, rank ${count(rank)}`,
    rows: [
      [tone, `${label}: ${number(priority)} reward/J`],
      [THRESHOLD.tone, `λ*: ${number(lambda)} reward/J`],
    ],
  };
}

export function verdicts() {
  const amounts = KINDS.map(() => el("span"));
  const items = KINDS.map(([, { tone, label, meaning }], index) =>
    el(
      "li",
      {},
      el("div.card-head", {}, el("span", {}, swatch(tone), label), amounts[index]),
      el("p.note", {}, meaning),
    ),
  );
  const element = el(
    "section.card.padded.third",
    {},
    cardHead("Who is served, and why"),
    bar(),
    el("ul.verdicts", {}, ...items),
  );

  function show(view) {
    const { decision, sensors } = view;
    hideImpossible(items, view);
    const counts = KINDS.map(([verdict]) => decision?.verdicts[verdict]);
    counts.forEach((amount, index) => setText(amounts[index], count(amount)));
    element
      .querySelector(".bar")
      .replaceWith(bar(...KINDS.map(([, { tone }], index) => [tone, counts[index] / sensors.total])));
  }

  return { element, show };
}
