// The beams' timeline: at whom each beam points, when, and how strongly.

import { iconButton } from "./choices.js";
import { cardHead, el, setChildren, setText } from "./dom.js";
import { count, percent, plural, si } from "./format.js";
import { amendRoute, currentRoute, linkTo } from "./route.js";

const ZOOM = 4;
const NARROWEST = 1e-9;
const DRAG_PX = 6;
const LETTER_PX = 7.5;
const HINT = "Point at a slot for its details, and click it for the sensor's history. Drag across to zoom in.";

export function timeline() {
  let shown;
  const [note, readout, lanes, ticks] = [
    el("span.note"),
    el("p.note.readout", {}, HINT),
    el("div.lanes"),
    el("div.ticks"),
  ];
  const selection = el("div.selection", { hidden: "" });
  const plot = el("div.timeline-plot", {}, lanes, ticks, selection);
  const span = () => shown.window.to - shown.window.from;
  const middle = () => shown.window.from + span() / 2;
  const stepBeams = (pages) => amendRoute({ beam: shown.window.firstBeam + pages * shown.beamsPerPage });
  const buttons = {
    up: iconButton("Previous beams", "↑", () => stepBeams(-1)),
    down: iconButton("Next beams", "↓", () => stepBeams(1)),
    earlier: iconButton("Earlier", "‹", () => look(middle() - span() / 2, span())),
    later: iconButton("Later", "›", () => look(middle() + span() / 2, span())),
    out: iconButton("Zoom out", "−", () => look(middle(), span() * ZOOM)),
    in: iconButton("Zoom in", "+", () => look(middle(), span() / ZOOM)),
  };
  const head = cardHead("Charging slots", note, el("div.pager", {}, ...Object.values(buttons)));
  const element = el("section.card.padded.full.timeline", { hidden: "" }, head, plot, readout);
  watchPointer({ plot, ticks, selection, readout, shown: () => shown });

  function show({ timeline: page, details, round }) {
    element.hidden = !page;
    if (!page) {
      return;
    }
    shown = { ...page, accessPoint: round.id, chargingTime: details.chargingTime, pixels: ticks.clientWidth };
    const { from, to, firstBeam } = page.window;
    setText(note, describeRound(page, details));
    lanes.toggleAttribute("data-many", page.lanes.length > 4);
    setChildren(lanes, ...page.lanes.map((each) => lane(each, shown)));
    setChildren(ticks, ...tickMarks(from * details.chargingTime, to * details.chargingTime));
    buttons.up.hidden = buttons.down.hidden = page.beamsInUse <= page.beamsPerPage;
    buttons.up.ariaDisabled = firstBeam === 0;
    buttons.down.ariaDisabled = firstBeam + page.beamsPerPage >= page.beamsInUse;
    buttons.earlier.ariaDisabled = from === 0;
    buttons.later.ariaDisabled = to === 1;
    buttons.out.ariaDisabled = from === 0 && to === 1;
  }

  return { element, show };
}

/** Shows a span around a middle, both as shares of the charging time. */
function look(middle, span) {
  const width = Math.min(1, Math.max(NARROWEST, span));
  const from = Math.min(1 - width, Math.max(0, middle - width / 2));
  const rounded = (share) => Number(share.toFixed(12));
  amendRoute({ from: rounded(from), to: rounded(from + width) < 1 ? rounded(from + width) : "" });
}

function describeRound({ slots, strongest, beamsInUse }, { beams }) {
  if (slots === 0) {
    return "No slots: nobody is charged in this round";
  }
  const where = beamsInUse < beams ? `${count(beamsInUse)} of ${plural(beams, "beam")}` : plural(beams, "beam");
  return `${plural(slots, "slot")} on ${where}. A beam charges one sensor at a time; height is power, up to ${si(strongest, "W")}`;
}

function lane({ beam, busy, blocks }, shown) {
  const search = currentRoute().search?.trim().toLowerCase();
  const track = el("div.track", {}, ...blocks.map((each) => block(each, shown, search)));
  const label = el(
    "div.lane-label",
    {},
    `Beam ${beam}`,
    el("span.note", {}, `${percent(busy / shown.chargingTime)} on`),
  );
  return el("div.lane", { "data-beam": beam }, label, track);
}

function block({ sensor, slots, start, end, power }, { window, chargingTime, strongest, pixels }, search) {
  const place = (seconds) =>
    Math.min(1, Math.max(0, (seconds / chargingTime - window.from) / (window.to - window.from)));
  const width = place(end) - place(start);
  const element = el(slots > 1 ? "span.slot.joined" : "span.slot");
  element.toggleAttribute("data-match", Boolean(search) && slots === 1 && sensor.toLowerCase().includes(search));
  element.toggleAttribute("data-low", power < 0.55 * strongest);
  element.style.left = `${100 * place(start)}%`;
  element.style.width = `${100 * width}%`;
  element.style.height = `${(100 * power) / strongest}%`;
  if (slots === 1 && width * pixels > LETTER_PX * sensor.length) {
    element.append(el("span", {}, sensor));
  }
  return element;
}

function tickMarks(from, to) {
  const rough = (to - from) / (innerWidth < 700 ? 3 : 8);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough);
  const [unit, scale] = to < 5 ? ["ms", 1e3] : ["s", 1];
  const digits = Math.min(20, Math.max(0, -Math.floor(Math.log10(step * scale) + 1e-9)));
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, index) => {
    const seconds = (first + index) * step;
    const share = (seconds - from) / (to - from);
    const mark = el("span", {}, `${Math.abs(seconds * scale).toFixed(digits)} ${unit}`);
    mark.style.left = `${100 * share}%`;
    mark.style.translate = share < 0.05 ? "0" : share > 0.95 ? "-100%" : "-50%";
    return mark;
  });
}

// By position and not by element, so that a slot too low or narrow to hit can be read too.
function watchPointer({ plot, ticks, selection, readout, shown }) {
  let pressedX;
  const shareAt = (x) => {
    const { left, width } = ticks.getBoundingClientRect();
    const { from, to } = shown().window;
    return from + (to - from) * Math.min(1, Math.max(0, (x - left) / width));
  };
  const blockAt = ({ clientX, clientY }) => {
    const beam = document.elementFromPoint(clientX, clientY)?.closest(".track")?.parentNode.dataset.beam;
    const seconds = shareAt(clientX) * shown().chargingTime;
    const blocks = shown().lanes.find((each) => String(each.beam) === beam)?.blocks;
    return blocks?.find(({ start, end }) => start <= seconds && seconds <= end);
  };
  const release = () => {
    pressedX = undefined;
    selection.hidden = true;
  };

  plot.addEventListener("pointerdown", (event) => {
    pressedX = event.button === 0 ? event.clientX : undefined;
    plot.setPointerCapture(event.pointerId);
  });
  plot.addEventListener("pointermove", (event) => {
    const found = blockAt(event);
    setText(readout, found ? describeBlock(found) : HINT);
    selection.hidden = !(Math.abs(event.clientX - pressedX) > DRAG_PX);
    if (!selection.hidden) {
      selection.style.left = `${Math.min(pressedX, event.clientX) - plot.getBoundingClientRect().left}px`;
      selection.style.width = `${Math.abs(event.clientX - pressedX)}px`;
    }
  });
  plot.addEventListener("pointerup", (event) => {
    const found = pressedX === undefined ? undefined : blockAt(event);
    const { chargingTime, accessPoint } = shown();
    if (!selection.hidden) {
      const [a, b] = [shareAt(pressedX), shareAt(event.clientX)];
      look((a + b) / 2, Math.abs(a - b));
    } else if (found?.slots > 1) {
      look((found.start + found.end) / 2 / chargingTime, (found.end - found.start) / chargingTime);
    } else if (found) {
      location.hash = linkTo({ sensor: found.sensor, id: accessPoint });
    }
    release();
  });
  plot.addEventListener("pointercancel", release);
  plot.addEventListener("pointerleave", () => setText(readout, HINT));
}

function describeBlock({ sensor, slots, start, end, power }) {
  const when = `${si(end - start, "s")} from ${si(start, "s")}`;
  return slots > 1
    ? `${plural(slots, "short slot")} in ${when}, at ${si(power, "W")} on average. Click to zoom in.`
    : `${sensor}: ${si(power, "W")} for ${when}`;
}
