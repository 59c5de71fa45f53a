// The city's access points as tiles, coloured by one figure of their latest round.

import { choices } from "./choices.js";
import { cardHead, el, setChildren, setText } from "./dom.js";
import { count, millis, number, percent, plural } from "./format.js";
import { linkTo } from "./route.js";

const FIGURES = {
  "": { label: "Served", tone: "teal", read: (tile) => tile.selected / tile.sensors, format: percent },
  reach: { label: "Out of reach", tone: "pink", read: (tile) => tile.outOfReach / tile.sensors, format: percent },
  reward: { label: "Reward", tone: "blue", read: (tile) => tile.reward / tile.accessPoints, format: number },
  latency: { label: "Latency", tone: "violet", read: (tile) => tile.latencyMs, format: millis },
};
const MAX_LABELLED_COLUMNS = 6;

export function heatMap(signal) {
  const labels = Object.fromEntries(Object.entries(FIGURES).map(([key, { label }]) => [key, label]));
  const chooser = choices({ parameter: "map", labels, title: "Colour the map by", signal });
  const [note, tiles, lowest, highest] = [el("span.note"), el("div.tiles"), el("span"), el("span")];
  const scale = el("p.note.scale", {}, lowest, el("span.ramp"), highest);
  const head = cardHead("Map of access points", note);
  const element = el("section.card.padded.third.heat-map", {}, head, chooser.element, tiles, scale);

  function show({ heatMap: map }) {
    const figure = FIGURES[chooser.chosen()];
    const values = map.tiles.map(figure.read).filter(Number.isFinite);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const largest = Math.max(...map.tiles.map((each) => each.accessPoints));
    const order = map.placed ? "placed by their ids" : "in order of id";
    setText(note, largest > 1 ? `up to ${count(largest)} to a tile, ${order}` : order);
    setText(lowest, figure.format(low));
    setText(highest, figure.format(high));
    element.dataset.tone = figure.tone;
    tiles.style.gridTemplate = `repeat(${map.rows}, minmax(0, 1fr)) / repeat(${map.columns}, minmax(0, 1fr))`;
    const labelled = Math.max(map.rows, map.columns) <= MAX_LABELLED_COLUMNS;
    tiles.toggleAttribute("data-labelled", labelled);
    const heat = (value) => (high > low ? (value - low) / (high - low) : Math.sign(value) / 2);
    setChildren(tiles, ...map.tiles.map((each) => tile(each, figure, heat(figure.read(each)), labelled)));
  }

  return { element, show };
}

function tile(each, { label, read, format }, heat, labelled) {
  const { id, accessPoints, sensors, row, column } = each;
  const name = accessPoints > 1 ? `${count(accessPoints)} access points; ${id} serves the smallest share` : id;
  const title = `${name}\n${label}: ${format(read(each))}\n${plural(sensors, "sensor")}`;
  // The list below reaches every access point by keyboard.
  const element = el("a.tile", { href: linkTo({ id }), title, "aria-label": title, tabindex: -1 });
  element.style.gridArea = `${row + 1} / ${column + 1}`;
  element.style.setProperty("--heat", heat || 0);
  if (labelled) {
    element.append(el("strong", {}, format(read(each))), el("span", {}, id));
  }
  return element;
}
