// Light or dark: the system's choice, until the button overrides it.

const KEY = "wpcs-theme";
const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The present value of a variable of theme.css. */
export function themed(name) {
  return getComputedStyle(root).getPropertyValue(`--${name}`).trim();
}

export function startTheme(button) {
  let chosen = withStorage((storage) => storage.getItem(KEY));
  const other = () => (root.dataset.theme === "dark" ? "light" : "dark");
  const apply = () => {
    root.dataset.theme = chosen ?? (systemIsDark.matches ? "dark" : "light");
    button.title = `Switch to the ${other()} theme`;
    dispatchEvent(new Event("themechange"));
  };
  button.addEventListener("click", () => {
    chosen = other();
    withStorage((storage) => storage.setItem(KEY, chosen));
    apply();
  });
  systemIsDark.addEventListener("change", apply);
  apply();
}

// A browser that blocks site data throws here; the choice then lasts for the visit.
function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}
