// uPlot in the dashboard's style: themed, as wide as its container, with a tooltip.

import uPlot from "../uplot/uPlot.esm.js";
import { el, swatch } from "./dom.js";
import { themed } from "./theme.js";

export function axis(options) {
  return {
    font: `11px ${themed("font")}`,
    stroke: () => themed("muted"),
    grid: { stroke: () => themed("grid"), width: 1 },
    ticks: { show: false },
    ...options,
  };
}

/** A vertical axis, as wide as its longest label. */
export function valueAxis(format, options) {
  return axis({
    space: 20,
    values: (plot, splits) => splits.map((value) => format(value)),
    size: (plot, labels) => 14 + 6.2 * Math.max(3, ...(labels ?? []).map((label) => label.length)),
    ...options,
  });
}

/** A series: `filled` shades the area below it, and `dashed` marks a limit. */
export function line({ tone, filled, dashed }, options) {
  return {
    stroke: () => themed(tone),
    fill: filled ? (plot) => fade(plot, themed(tone)) : undefined,
    width: dashed ? 1.25 : 1.75,
    dash: dashed ? [4 * devicePixelRatio, 3 * devicePixelRatio] : undefined,
    points: { show: (plot) => plot.data[0].length < 4, size: 6, fill: () => themed(tone) },
    ...options,
  };
}

function fade({ ctx, bbox }, colour) {
  const gradient = ctx.createLinearGradient(0, bbox.top, 0, bbox.top + bbox.height);
  gradient.addColorStop(0, `${colour}38`);
  gradient.addColorStop(1, `${colour}05`);
  return gradient;
}

/**
 * `describe(index)` gives the tooltip as {title, rows: [[tone, text]]}.
 * The chart frees itself when `signal` aborts.
 */
export function chart({ label, options, describe, signal }) {
  const element = el("div.chart", { role: "img", "aria-label": label });
  const tooltip = el("div.tooltip", { hidden: "" });
  const cursor = { y: false, drag: { x: false, y: false }, points: { size: 7 } };
  const hooks = { setCursor: [(plot) => showTooltip(plot, tooltip, describe)] };
  const plot = new uPlot(
    { width: 300, padding: [8, 8, 0, 0], legend: { show: false }, cursor, hooks, ...options },
    options.series.map(() => []),
    element,
  );
  plot.over.append(tooltip);

  const resizes = new ResizeObserver(() => plot.setSize({ width: element.clientWidth || 300, height: options.height }));
  resizes.observe(element);
  addEventListener("themechange", () => plot.redraw(), { signal });
  signal.addEventListener("abort", () => {
    resizes.disconnect();
    plot.destroy();
  });
  return { element, setData: (data) => plot.setData(data) };
}

function showTooltip(plot, tooltip, describe) {
  const { idx, left } = plot.cursor;
  tooltip.hidden = plot.data[0][idx] === undefined || left < 0;
  if (!tooltip.hidden) {
    const { title, rows } = describe(idx);
    tooltip.replaceChildren(
      el("div.note", {}, title),
      ...rows.map(([tone, text]) => el("div", {}, swatch(tone), text)),
    );
    const fitsRight = left + 12 + tooltip.offsetWidth < plot.over.clientWidth;
    tooltip.style.left = `${fitsRight ? left + 12 : Math.max(-40, left - 12 - tooltip.offsetWidth)}px`;
  }
}
