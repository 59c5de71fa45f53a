// A table that the server sorts, searches and pages, so that the browser only ever holds one page of rows.

import { iconButton } from "./choices.js";
import { el, setChildren, setText } from "./dom.js";
import { count } from "./format.js";
import { amendRoute, currentRoute } from "./route.js";

const TYPING_PAUSE_MS = 120;

/**
 * A column is {title, width, sort?, number?, when?(view), cell(row, view, now, update)}. On a phone each row is a block,
 * in which a `wide` column has a line of its own and a `minor` one is left out. `pageOf(view)` finds the rows. Where
 * `remark(row, view)` gives {from, text}, that text replaces the cells from that column on.
 */
export function table({
  title,
  noun,
  searchFor = noun,
  aside = [],
  columns,
  pageOf,
  dim,
  remark = () => null,
  signal,
}) {
  let page;
  const search = searchBox(searchFor, signal);
  const headers = columns.map((column) => header(column, () => page));
  const body = el("tbody");
  const noMatch = el("p.no-match", { hidden: "" });
  const pages = pager(() => page);

  function show(view, now, update) {
    page = pageOf(view);
    const shown = columns.filter((column) => column.when?.(view) ?? true);
    headers.forEach((each, index) => {
      each.element.hidden = !shown.includes(columns[index]);
      each.show();
    });
    pages.show();
    noMatch.hidden = page.rows.length > 0;
    setText(noMatch, search.value && page.total > 0 ? `No ${noun} match “${search.value}”.` : `No ${noun} to show.`);
    while (body.rows.length > page.rows.length) {
      body.lastChild.remove();
    }
    page.rows.forEach((row, index) => {
      const line = body.rows[index] ?? body.insertRow();
      line.toggleAttribute("data-dim", dim(row, view));
      setChildren(line, ...cells(shown, remark(row, view), (column) => column.cell(row, view, now, update)));
    });
  }

  const titles = el("thead", {}, el("tr", {}, ...headers.map((each) => each.element)));
  const grid = el("table.paged", { "aria-label": title }, titles, body);
  const head = el("div.table-head", {}, el("h2", {}, title), ...aside, search, pages.element);
  return { element: el("section.card.full", {}, head, el("div.scroller", {}, grid), noMatch), show };
}

const classesOf = (column) => ["number", "wide", "minor"].map((name) => (column[name] ? `.${name}` : "")).join("");

function cells(columns, remark, contentOf) {
  const shown = columns
    .slice(0, remark?.from)
    .map((column) => el(`td${classesOf(column)}`, { "data-title": column.title }, contentOf(column)));
  return remark
    ? [...shown, el("td.reason", { colspan: columns.length - remark.from, title: remark.text }, remark.text)]
    : shown;
}

function header(column, page) {
  const element = el(`th${classesOf(column)}`, { scope: "col" });
  element.style.width = `${column.width}%`;
  if (!column.sort) {
    element.append(column.title);
    return { element, show() {} };
  }
  const button = el("button", { type: "button" }, column.title);
  button.addEventListener("click", () => {
    const descending = page().sort === column.sort ? !page().descending : column.sort !== "id";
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
      if (event.key === "/" && !(event.target instanceof HTMLInputElement)) {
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
  const previous = iconButton("Previous page", "‹", () => amendRoute({ page: page().number - 1 }));
  const next = iconButton("Next page", "›", () => amendRoute({ page: page().number + 1 }));

  function show() {
    const { first, rows, matches } = page();
    setText(range, matches ? `${count(first + 1)}–${count(first + rows.length)} of ${count(matches)}` : "");
    previous.ariaDisabled = first === 0;
    next.ariaDisabled = first + rows.length >= matches;
  }

  return { element: el("div.pager", {}, range, previous, next), show };
}
