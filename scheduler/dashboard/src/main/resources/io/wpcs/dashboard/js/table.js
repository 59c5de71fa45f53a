// A table that the server sorts, searches and pages, so that the browser only ever holds one page of rows.

import { el, setText } from "./dom.js";
import { count } from "./format.js";
import { amendRoute, currentRoute } from "./route.js";

const TYPING_PAUSE_MS = 120;

/**
 * A column is {title, width, sort?, number?, cell(row, view, now)}. The first holds the id. `pageOf(view)` finds the
 * rows. Where `remark(row, view)` gives {from, text}, that text replaces the cells from that column on.
 */
export function table({ title, noun, aside = [], columns, pageOf, dim, remark = () => null, signal }) {
  let page;
  const search = searchBox(noun, signal);
  const headers = columns.map((column, index) => header(column, index === 0, () => page));
  const body = el("tbody");
  const noMatch = el("p.no-match", { hidden: "" });
  const pages = pager(() => page);

  function show(view, now) {
    page = pageOf(view);
    headers.forEach((each) => each.show());
    pages.show();
    noMatch.hidden = page.rows.length > 0;
    setText(noMatch, search.value && page.total > 0 ? `No ${noun} match “${search.value}”.` : `No ${noun} to show.`);
    while (body.rows.length > page.rows.length) {
      body.lastChild.remove();
    }
    page.rows.forEach((row, index) => {
      const line = body.rows[index] ?? body.insertRow();
      line.toggleAttribute("data-dim", dim(row, view));
      fill(
        line,
        cells(columns, remark(row, view), (column) => column.cell(row, view, now)),
      );
    });
  }

  const grid = el(
    "table",
    { "aria-label": title },
    el("thead", {}, el("tr", {}, ...headers.map((h) => h.element))),
    body,
  );
  const head = el("div.table-head", {}, el("h2", {}, title), ...aside, search, pages.element);
  return { element: el("section.card.full", {}, head, el("div.scroller", {}, grid), noMatch), show };
}

function cells(columns, remark, contentOf) {
  const shown = columns
    .slice(0, remark?.from)
    .map((column) => el(column.number ? "td.number" : "td", {}, contentOf(column)));
  return remark
    ? [...shown, el("td.reason", { colspan: columns.length - remark.from, title: remark.text }, remark.text)]
    : shown;
}

// Only cells that changed are replaced, so focus, a selection and a click under way all survive an update.
function fill(line, wanted) {
  wanted.forEach((cell, index) => {
    const present = line.cells[index];
    if (!present) {
      line.append(cell);
    } else if (!present.isEqualNode(cell)) {
      const hadFocus = present.contains(document.activeElement);
      present.replaceWith(cell);
      if (hadFocus) {
        cell.querySelector("a")?.focus({ preventScroll: true });
      }
    }
  });
  while (line.cells.length > wanted.length) {
    line.lastChild.remove();
  }
}

function header(column, isId, page) {
  const element = el(column.number ? "th.number" : "th", { scope: "col" });
  element.style.width = `${column.width}%`;
  if (!column.sort) {
    element.append(column.title);
    return { element, show() {} };
  }
  const button = el("button", { type: "button" }, column.title);
  button.addEventListener("click", () => {
    const descending = page().sort === column.sort ? !page().descending : !isId;
    amendRoute({ sort: column.sort, order: descending ? "desc" : "asc", page: "" });
  });
  element.append(button);
  const direction = () => (page().descending ? "descending" : "ascending");
  return { element, show: () => (element.ariaSort = page().sort === column.sort ? direction() : null) };
}

function searchBox(noun, signal) {
  const label = `Search ${noun}`;
  const input = el("input", {
    type: "search",
    placeholder: label,
    "aria-label": label,
    maxlength: 256,
    spellcheck: false,
  });
  const readRoute = () => (input.value = currentRoute().search ?? "");
  let timer;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => signal.aborted || amendRoute({ search: input.value, page: "" }), TYPING_PAUSE_MS);
  });
  addEventListener("hashchange", () => document.activeElement === input || readRoute(), { signal });
  addEventListener(
    "keydown",
    (event) => {
      if (event.key === "/" && event.target !== input) {
        event.preventDefault();
        input.focus();
      }
    },
    { signal },
  );
  readRoute();
  return input;
}

function pager(page) {
  const range = el("span.note");
  const [previous, next] = [
    ["Previous page", "‹", -1],
    ["Next page", "›", 1],
  ].map(([title, arrow, step]) => {
    const button = el("button.icon-button", { type: "button", title, "aria-label": title }, arrow);
    button.addEventListener(
      "click",
      () => button.ariaDisabled === "true" || amendRoute({ page: page().number + step }),
    );
    return button;
  });

  function show() {
    const { first, rows, matches } = page();
    setText(range, matches ? `${count(first + 1)}–${count(first + rows.length)} of ${count(matches)}` : "");
    previous.ariaDisabled = first === 0;
    next.ariaDisabled = first + rows.length >= matches;
  }

  return { element: el("div.pager", {}, range, previous, next), show };
}
