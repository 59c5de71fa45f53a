// A card with one figure and its recent history.

import { axis, chart, line, valueAxis } from "./chart.js";
import { cardHead, el, legend, setText } from "./dom.js";
import { clock, moment } from "./format.js";

const MIN_SPAN_S = 20;

/**
 * `figure(view)` gives [value, words after it]; `series` name fields of the view's history; `note` stands in for
 * a legend. `format` writes a value in the tooltip, and `tick` on the axis, whose steps are whole if `whole` is set.
 * While every value is zero, the axis reaches `emptyTop`. A series that is `optional` is drawn once it is not zero.
 */
export function trend({
  title,
  help,
  note,
  width,
  figure,
  series,
  format,
  tick = format,
  whole,
  emptyTop = 1,
  signal,
}) {
  let history = [];
  const [value, words] = [el("strong"), el("span")];
  const plot = chart({
    label: `${title} over time`,
    signal,
    options: {
      height: 124,
      scales: {
        x: { range: timeRange },
        y: { range: (_, min, max) => [Math.min(0, 1.12 * min), 1.12 * Math.max(0, max) || emptyTop] },
      },
      axes: [timeAxis(), valueAxis(tick, whole ? { incrs: WHOLE_STEPS } : {})],
      series: [{}, ...series.map((each) => line(each, { spanGaps: true }))],
    },
    describe: (index) => ({
      title: moment(history[index].time),
      rows: series
        .filter((_, at) => !keys.children[at].hidden)
        .map(({ tone, label, field }) => [tone, `${label}: ${format(history[index][field])}`]),
    }),
  });
  const keys = legend(series);
  const head = cardHead(title, note ? el("span.note", {}, note) : keys);
  head.title = help;

  function show(view) {
    const [amount, caption] = figure(view);
    setText(value, amount);
    setText(words, caption);
    history = view.history;
    const column = (field) => history.map((point) => (Number.isFinite(point[field]) ? point[field] : null));
    const unused = series.map(({ field, optional }) => Boolean(optional) && !column(field).some(Boolean));
    unused.forEach((hidden, index) => (keys.children[index].hidden = hidden));
    const columns = series.map(({ field }, index) => column(field).map((value) => (unused[index] ? null : value)));
    plot.setData([history.map((point) => point.time / 1000), ...columns]);
  }

  return {
    element: el(`section.card.padded.trend.${width}`, {}, head, el("p.figure", {}, value, words), plot.element),
    show,
  };
}

const WHOLE_STEPS = Array.from({ length: 12 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();

// From the data, since uPlot widens the range of a single point to years.
function timeRange({ data: [times] }) {
  const last = times.at(-1);
  return times.length === 0 ? [null, null] : [Math.min(times[0], last - MIN_SPAN_S), last];
}

function timeAxis() {
  const label = (seconds, step) => clock(1000 * seconds).slice(0, step < 60 ? 8 : 5);
  return axis({
    size: 26,
    gap: 9,
    space: 60,
    grid: { show: false },
    // A label at the very edge would be cut in half.
    values: (plot, splits, index, space, step) =>
      splits.map((seconds) =>
        plot.valToPos(seconds, "x") > plot.bbox.width / devicePixelRatio - 18 ? "" : label(seconds, step),
      ),
  });
}
