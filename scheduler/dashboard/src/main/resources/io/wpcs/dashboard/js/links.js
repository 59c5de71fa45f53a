// Links to the pages of an access point and of a sensor.

import { el } from "./dom.js";
import { count } from "./format.js";
import { linkTo } from "./route.js";

export const accessPointLink = (id) => el("a", { href: linkTo({ id }), title: id }, id);

/** "dock, gate and 3 more", where only the first of `total` are `named`. */
export const someAccessPoints = (named, total) => [
  ...named.flatMap((id, index) => (index ? [", ", accessPointLink(id)] : [accessPointLink(id)])),
  total > named.length ? ` and ${count(total - named.length)} more` : "",
];

/** With an access point, the page looks only there. */
export const sensorLink = (sensor, id) => el("a", { href: linkTo({ sensor, id }), title: sensor }, sensor);

/** To the list of one access point's sensors, or of all. */
export const starvedLink = (id) => el("a.aside", { href: linkTo({ list: "sensors", id, only: "starved" }) }, "Starved sensors");

export const crumb = (link) => el("span.crumb", {}, link);

export const cityCrumb = () => crumb(el("a", { href: "#" }, "City"));

/** "dock / w7", with whichever of the two is known. */
export function source({ accessPoint, sensor }) {
  const links = [accessPoint && accessPointLink(accessPoint), sensor && sensorLink(sensor, accessPoint)].filter(
    Boolean,
  );
  return links.length === 2 ? [links[0], " / ", links[1]] : links;
}
