// A row of buttons, of which the address names one. They follow it, since the browser's back button changes it too.

import { el } from "./dom.js";
import { amendRoute, currentRoute } from "./route.js";

/** `labels` are by the value of the route's `parameter`, and the default's value is "". A click also sets `reset`. */
export function choices({ parameter, labels, title, reset = {}, signal }) {
  const buttons = Object.entries(labels).map(([value, label]) => {
    const button = el("button", { type: "button", value }, label);
    button.addEventListener("click", () => amendRoute({ ...reset, [parameter]: value }));
    return button;
  });
  const chosen = () => (Object.hasOwn(labels, currentRoute()[parameter]) ? currentRoute()[parameter] : "");
  const readRoute = () => buttons.forEach((button) => (button.ariaPressed = button.value === chosen()));
  addEventListener("hashchange", readRoute, { signal });
  readRoute();
  return { element: el("div.choices", { role: "group", "aria-label": title }, ...buttons), chosen };
}

/** A small square button, which does nothing while its aria-disabled is true. */
export function iconButton(title, sign, action) {
  const button = el("button.icon-button", { type: "button", title, "aria-label": title }, sign);
  button.addEventListener("click", () => button.ariaDisabled === "true" || action());
  return button;
}
