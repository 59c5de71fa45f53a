// The device profiles that a round used, each with its harvester's curve.

import { cardHead, el, setChildren, setText } from "./dom.js";
import { count, number, percent, si } from "./format.js";

const SVG = "http://www.w3.org/2000/svg";
const STEPS = 60;

const watts = (dbm) => 10 ** (dbm / 10 - 3);
const dbm = (value) => `${number(value).replace("-", "−")} dBm`;

export function profiles() {
  const [note, list] = [el("span.note"), el("ul.profiles")];
  const element = el("section.card.padded.half", { hidden: "" }, cardHead("Device profiles", note), list);

  function show({ profiles: rows, details }) {
    element.hidden = rows.length === 0;
    const first = rows.length < details.profiles ? `the first ${rows.length} of ${count(details.profiles)} ` : "";
    setText(note, `${first}in this round, with efficiency against input`);
    const inputs = rows.flatMap((row) => row.harvester.map((point) => point.inputDbm));
    const range = [Math.min(...inputs) - 1, Math.max(...inputs)];
    setChildren(list, ...rows.map((row) => item(row, range)));
  }

  return { element, show };
}

function item({ name, sensingRate, radioPower, harvester }, range) {
  const constants = [sensingRate && `senses ${si(sensingRate, "bit/s")}`, radioPower && `radio ${si(radioPower, "W")}`];
  const words = el(
    "div",
    {},
    el("strong", { title: name }, name),
    el("p.note", {}, describeCurve(harvester)),
    el("p.note", {}, constants.filter(Boolean).join(" · ")),
  );
  return el("li", {}, words, harvester.length > 0 ? curve(harvester, range) : "");
}

function describeCurve(points) {
  if (points.length === 0) {
    return "No harvester curve: it converts any power, however small";
  }
  const best = points.reduce((a, b) => (b.efficiency > a.efficiency ? b : a));
  if (best.efficiency === 0) {
    return "Its harvester gives nothing at any power";
  }
  const turnsOn = points[Math.max(0, points.findIndex((point) => point.efficiency > 0) - 1)];
  return `Turns on at ${dbm(turnsOn.inputDbm)}; best ${percent(best.efficiency)} at ${dbm(best.inputDbm)}`;
}

// The model's output: nothing below the first point, straight in watts between points, and flat above the last.
function efficiencyAt(points, inputDbm) {
  const next = points.findIndex((point) => point.inputDbm > inputDbm);
  if (next === 0) {
    return 0;
  }
  const [a, b] = next < 0 ? [points.at(-1), points.at(-1)] : [points[next - 1], points[next]];
  const [low, high, input] = [a.inputDbm, b.inputDbm, inputDbm].map(watts);
  const share = high > low ? (input - low) / (high - low) : 0;
  return (a.efficiency * low * (1 - share) + b.efficiency * high * share) / input;
}

function curve(points, [low, high]) {
  const inputs = Array.from({ length: STEPS + 1 }, (_, step) => low + ((high - low) * step) / STEPS);
  const corners = [points[0].inputDbm - 1e-9, ...points.map((point) => point.inputDbm)];
  const line = [...inputs, ...corners]
    .sort((a, b) => a - b)
    .map((input) => `L${(100 * (input - low)) / (high - low)} ${100 - 100 * efficiencyAt(points, input)}`);
  const [image, path] = ["svg", "path"].map((tag) => document.createElementNS(SVG, tag));
  image.setAttribute("viewBox", "0 0 100 100");
  image.setAttribute("preserveAspectRatio", "none");
  image.setAttribute("aria-hidden", "true");
  path.setAttribute("d", `M0 100${line.join("")}V100`);
  image.append(path);
  return el("div.curve", {}, image, el("p.note", {}, el("span", {}, dbm(low)), el("span", {}, dbm(high))));
}
