// Rejected feedback by reason, each with its latest cause.

import { bar, cardHead, el, setChildren, setText } from "./dom.js";
import { count, moment } from "./format.js";
import { source } from "./links.js";

export const REASONS = {
  MALFORMED: "Malformed",
  INVALID: "Invalid",
  BAD_TIMESTAMP: "Bad timestamp",
  LATE: "Late",
  OVER_LIMIT: "Over a limit",
  OTHER: "Other",
};

export function rejections() {
  const [value, words, list] = [el("strong"), el("span"), el("ul.reasons")];

  function show({ rejections: { since, reasons } }) {
    const total = reasons.reduce((sum, reason) => sum + reason.count, 0);
    setText(value, count(total));
    setText(words, `${total === 1 ? "record" : "records"} since ${moment(since)}`);
    list.toggleAttribute("data-none", total === 0);
    list.toggleAttribute("data-crowded", reasons.filter((each) => each.count > 0).length > 2);
    const rows = reasons
      .filter((each) => (total > 0 ? each.count > 0 : each.reason !== "OTHER"))
      .sort((a, b) => b.count - a.count)
      .map((each) => row(each, total));
    setChildren(list, ...rows);
  }

  const head = cardHead("Rejected feedback", el("span.note", {}, "by reason, with the latest cause"));
  return { element: el("section.card.padded.third", {}, head, el("p.figure", {}, value, words), list), show };
}

function row(latest, total) {
  const { reason, count: amount, detail } = latest;
  const who = source(latest);
  return el(
    "li",
    {},
    el("span", {}, REASONS[reason]),
    bar(["red", amount / total]),
    el("span.count", {}, count(amount)),
    el("span.note", { title: detail }, ...who, who.length > 0 ? `: ${detail}` : detail),
  );
}
