const key = "dis-emulator.theme";

/** The system's choice holds until the user makes their own. */
export function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem(key) ?? "system";
}

export function switchTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (localStorage.getItem(key) ?? system) === "dark" ? "light" : "dark";
  if (next === system) {
    localStorage.removeItem(key);
  } else {
    localStorage.setItem(key, next);
  }
  applyTheme();
}
