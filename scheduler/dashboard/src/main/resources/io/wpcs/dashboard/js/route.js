// The address bar holds all that is on show: #id=ap-7&sensor=…&search=…&sort=…&order=…&page=…

export function currentRoute() {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

export function linkTo(route) {
  return `#${queryOf(route)}`;
}

export function queryOf(route) {
  return new URLSearchParams(Object.entries(route).filter(([, value]) => value)).toString();
}

/** Changes the route without a new step in the browser's history. */
export function amendRoute(changes) {
  location.replace(linkTo({ ...currentRoute(), ...changes }));
}
