// The access points that are absent: silent, or with settings and no round.

import { cardHead, el, setChildren, setText } from "./dom.js";
import { count } from "./format.js";
import { someAccessPoints } from "./links.js";

export function inventory() {
  const [note, lines] = [el("span.note"), el("div")];
  const element = el("section.card.padded.full.inventory", { hidden: "" }, cardHead("Absent access points", note), lines);

  function show({ inventory: { online, silent, unseen } }) {
    element.hidden = silent.count + unseen.count === 0;
    setText(note, `${count(online)} online, ${count(silent.count)} silent, ${count(unseen.count)} not seen`);
    const groups = [
      ["Silent: ", silent],
      ["With settings, and no recent round: ", unseen],
    ].filter(([, group]) => group.count > 0);
    setChildren(lines, ...groups.map(([label, group]) => el("p", {}, label, ...someAccessPoints(group.named, group.count))));
  }

  return { element, show };
}
