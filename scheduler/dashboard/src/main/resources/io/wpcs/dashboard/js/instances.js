// The schedulers: their partitions, how fast they read, and how much waits.

import { cardHead, el, setChildren, setText } from "./dom.js";
import { count, plural } from "./format.js";

const COLUMNS = [
  ["Instance", "", ({ id, host }) => el("div", { title: id }, el("div", {}, id), el("div.note", {}, `on ${host}`))],
  ["Partitions", "", ({ partitions }) => el("span", { title: ranges(partitions) }, ranges(partitions))],
  ["Events/s", ".number", (row) => count(row.eventsPerSecond)],
  ["Lag", ".number", (row) => count(row.lag)],
];

export function instances() {
  const [body, remark] = [el("tbody"), el("p.note.remark")];
  const titles = COLUMNS.map(([title, kind]) => el(`th${kind}`, { scope: "col" }, title));
  const grid = el("table.brief", { "aria-label": "Instances" }, el("thead", {}, el("tr", {}, ...titles)), body);
  const head = cardHead("Instances", el("span.note", {}, "lag: reports not yet read"));
  const element = el("section.card.padded.half.instances", { hidden: "" }, head, grid, remark);

  function show(view, now, { instances: update }) {
    const rows = update.view?.rows ?? [];
    element.hidden = false;
    grid.hidden = rows.length === 0;
    setChildren(
      body,
      ...rows.map((row) => el("tr", {}, ...COLUMNS.map(([, kind, cell]) => el(`td${kind}`, {}, cell(row))))),
    );
    setText(remark, describe(update));
    remark.toggleAttribute("data-warning", update.view?.unowned.length > 0);
  }

  return { element, show, always: true };
}

function describe({ view, problem }) {
  if (!view) {
    return problem ? `Not known: ${problem}` : "Asking Kafka…";
  }
  if (view.rows.length === 0) {
    return `No scheduler is running, and ${plural(view.lag, "record")} waiting. Start one with wpcs run.`;
  }
  if (view.rebalancing) {
    return "Partitions are changing hands.";
  }
  return view.unowned.length > 0 ? `No instance has these partitions: ${ranges(view.unowned)}.` : "";
}

/** "0–2, 5" for [0, 1, 2, 5]. */
function ranges(numbers) {
  const firsts = numbers.filter((number, index) => numbers[index - 1] !== number - 1);
  const lasts = numbers.filter((number, index) => numbers[index + 1] !== number + 1);
  return (
    firsts.map((first, index) => (first === lasts[index] ? first : `${first}–${lasts[index]}`)).join(", ") || "None"
  );
}
