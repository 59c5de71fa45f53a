// What all pages share: a heading, a grid of cards, and words in their place while there is nothing to show.

import { el, setChildren, setText } from "./dom.js";

const LOADING = ["Loading", "Reading the latest rounds from Kafka."];
const UNAVAILABLE = ["Nothing to show yet", "This page fills by itself as soon as it can."];

/**
 * Each card is {element, show(view, now, update)}. One marked `always` needs no view, and shows even without one.
 * `summary` gives the line beside the heading. `empty(view)` gives the title and text for when there is no view, or
 * `isEmpty(view)`.
 */
export function page({ heading, cards, summary, empty, isEmpty = () => false }) {
  const summaryLine = el("p");
  const grid = el("div.grid", { "data-bare": "" }, ...cards.map((card) => card.element));
  const [title, text] = [el("h2"), el("p")];
  const icon = el("img", { src: "assets/icon.svg", alt: "", width: 44, height: 44 });
  const placeholder = el("section.card.empty", {}, icon, title, text);
  cards.filter((card) => card.always).forEach(({ element }) => element.setAttribute("data-always", ""));

  function show(update) {
    const { status, view, now } = update;
    const filled = Boolean(view) && !isEmpty(view);
    // While a connection is down or starting, the last figures stay.
    if (view || status === "LIVE") {
      grid.toggleAttribute("data-bare", !filled);
      placeholder.hidden = filled;
      setText(summaryLine, filled ? summary(view, now) : "");
    }
    cards.filter((card) => (card.always ? update.troubles : filled)).forEach((card) => card.show(view, now, update));
    if (!filled) {
      const words = view || status === "LIVE" ? empty(view) : status === "LOADING" ? LOADING : UNAVAILABLE;
      setText(title, words[0]);
      setText(text, words[1]);
    }
  }

  return { element: el("div", {}, el("div.heading", {}, ...heading, summaryLine), placeholder, grid), show };
}

/** Cards that are on the page only while `test(view)` holds. */
export function when(test, ...cards) {
  const place = document.createComment("");
  return {
    element: place,
    show(view, ...rest) {
      if (!test(view)) {
        cards.forEach((card) => card.element.remove());
        return;
      }
      if (!cards[0].element.parentNode) {
        place.after(...cards.map((card) => card.element));
      }
      cards.forEach((card) => card.show(view, ...rest));
    },
  };
}

/** A line across the page, shown while `words(view, now)` gives the parts of one. */
export function banner(tone, words) {
  const element = el("p.notice.banner.full", { hidden: "", "data-tone": tone });
  return {
    element,
    show(view, now) {
      const parts = words(view, now);
      element.hidden = !parts;
      setChildren(element, ...(parts || []).map((part) => el("span", {}, part)));
    },
  };
}
