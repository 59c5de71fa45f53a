// The pill in the masthead, and the notice under it.

import { setText } from "./dom.js";
import { plural } from "./format.js";

const STATES = {
  LOADING: { label: "Loading", tone: "muted" },
  LIVE: { label: "Live", tone: "green" },
  IDLE: { label: "No new decisions", tone: "muted" },
  FAILING: { label: "Cannot read Kafka", tone: "red", stale: true },
  BUSY: { label: "Busy", tone: "amber", stale: true },
  DISCONNECTED: { label: "Disconnected", tone: "red", stale: true },
};

export function showStatus({ status, problem, unreadable, view, now }) {
  const state = STATES[status === "LIVE" && !(view?.quietAt > now) ? "IDLE" : status];
  const pill = document.getElementById("status");
  setText(pill, state.label);
  pill.dataset.tone = state.tone;
  document.body.toggleAttribute("data-stale", Boolean(state.stale));

  const notice = document.getElementById("notice");
  const skipped = unreadable ? `${plural(unreadable, "record")} could not be read, so figures may be too low: ` : "";
  setText(notice, skipped + (problem ?? ""));
  notice.hidden = !problem;
}
