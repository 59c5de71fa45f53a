// Input that was not used: rejected feedback, and ignored settings and profiles.

import { cardHead, el, setChildren, setText } from "./dom.js";
import { count, moment, plural } from "./format.js";
import { accessPointLink, sensorLink, source } from "./links.js";
import { REASONS } from "./rejections.js";

/** `byAccessPoint` says that each group of rejections is one access point's, whatever their reasons. */
export function troubles({ title, allWell, byAccessPoint, width }) {
  const [note, list, remark] = [el("span.note"), el("ul.troubles"), el("p.note.remark")];
  const element = el(`section.card.padded.${width}`, { hidden: "" }, cardHead(title, note), list, remark);

  function show(view, now, { troubles: report }) {
    const { rejectedTotal, since, ignored, rejections } = report;
    element.hidden = false;
    setText(note, rejectedTotal > 0 ? `${plural(rejectedTotal, "record")} rejected since ${moment(since)}` : "");
    setChildren(list, ...ignored.map(ignoredItem), ...rejections.map((group) => rejectedItem(group, byAccessPoint)));
    setText(remark, describe(report, allWell));
  }

  return { element, show, always: true };
}

function describe({ complete, problems, since, rejections, rejectedTotal, ignored, ignoredTotal }, allWell) {
  const moreRejected = rejectedTotal - rejections.reduce((sum, group) => sum + group.count, 0);
  const sentences = [
    ...problems,
    ignoredTotal > ignored.length &&
      `Ignored settings and profiles not shown: ${count(ignoredTotal - ignored.length)}.`,
    moreRejected > 0 && `Rejected records not shown: ${count(moreRejected)}.`,
  ].filter(Boolean);
  if (sentences.length > 0 || rejectedTotal + ignoredTotal > 0) {
    return sentences.join(" ");
  }
  if (!complete) {
    return "Reading…";
  }
  return since > 0 ? `${allWell} since ${moment(since)}.` : `${allWell}.`;
}

function item(tone, label, who, time, cause) {
  return el(
    "li",
    {},
    el("span.pill", { "data-tone": tone }, label),
    el("span.who", {}, ...who),
    el("span.note", {}, moment(time)),
    el("p.note.cause", {}, ...cause),
  );
}

function ignoredItem({ kind, meantFor, fault, time }) {
  return kind === "SETTINGS"
    ? item("amber", "Settings ignored", meantFor ? [accessPointLink(meantFor)] : [], time, [fault])
    : item("amber", "Profile ignored", [meantFor], time, [fault]);
}

function rejectedItem({ count: amount, latest }, byAccessPoint) {
  const { reason, accessPoint, sensor, detail, time } = latest;
  const who = source(byAccessPoint ? { accessPoint } : latest);
  const from = byAccessPoint && sensor ? [sensorLink(sensor, accessPoint), " · "] : [];
  const cause = [amount > 1 ? "Latest: " : "", ...from, `${REASONS[reason]}: ${detail}`];
  return item("red", `${count(amount)} rejected`, who.length > 0 ? who : ["No readable access point"], time, cause);
}
