// What both pages share: a heading, a grid of cards, and words in their place while there is nothing to show.

import { el, setText } from "./dom.js";

const LOADING = ["Loading", "Reading the latest rounds from Kafka."];
const UNAVAILABLE = ["Nothing to show yet", "This page fills by itself as soon as it can."];

/**
 * Each card is {element, show(view, now)}. `summary` gives the line beside the heading,
 * and `empty` the title and text for when Kafka holds nothing.
 */
export function page({ heading, cards, summary, empty }) {
  const summaryLine = el("p");
  const grid = el("div.grid", { hidden: "" }, ...cards.map((card) => card.element));
  const [title, text] = [el("h2"), el("p")];
  const icon = el("img", { src: "assets/icon.svg", alt: "", width: 44, height: 44 });
  const placeholder = el("section.card.empty", {}, icon, title, text);

  function show({ status, view, now }) {
    // While a connection is down or starting, the last figures stay.
    if (view || status === "LIVE") {
      grid.hidden = !view;
      placeholder.hidden = !grid.hidden;
      setText(summaryLine, view ? summary(view, now) : "");
    }
    if (view) {
      cards.forEach((card) => card.show(view, now));
    } else {
      const words = { LIVE: empty, LOADING }[status] ?? UNAVAILABLE;
      setText(title, words[0]);
      setText(text, words[1]);
    }
  }

  return { element: el("div", {}, el("div.heading", {}, ...heading, summaryLine), placeholder, grid), show };
}
