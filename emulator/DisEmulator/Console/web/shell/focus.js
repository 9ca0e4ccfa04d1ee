/** When what has the focus leaves the page, a browser drops the focus, and a keyboard's user is lost. This hands it to what held that element. */
export function keepFocus() {
  /** @type {HTMLElement[]} */
  let path = [];
  addEventListener("focusin", (event) => {
    path = event.composedPath().filter((target) => target instanceof HTMLElement);
  });

  new MutationObserver(() => {
    const [last] = path;
    if (last && (!last.isConnected || last.matches(":disabled")) && [last, document.body].some((one) => one === document.activeElement)) {
      const holder = path.find((element) => element.isConnected && element.matches("section, main"));
      path = [];
      holder?.setAttribute("tabindex", "-1");
      holder?.focus({ preventScroll: true });
    }
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ["disabled"] });
}
