// Decides whether a key is meant for the page or for the focused control, and keeps the focus through a redrawing.

import { find } from "./dom.js";

/** Has the page's keys do their actions. @param {Record<string, (shift: boolean) => void>} actions By key. */
export function listenForKeys(actions) {
  // A click leaves the focus on a control too, but only a reader who tabbed there expects Space to press it.
  let isTabbing = false;
  addEventListener("pointerdown", () => {
    isTabbing = false;
  });
  addEventListener("keydown", (event) => {
    if (event.key === "Tab") isTabbing = true;
    /** @param {string} selector */
    const isOn = (selector) => event.target instanceof Element && event.target.matches(selector);
    const isSpaceTaken = isTabbing && isOn("button, select, [type=checkbox]");
    const isTaken = event.key === " " ? isSpaceTaken : event.defaultPrevented || isOn("select, [type=range]");
    const hasModifier = event.altKey || event.ctrlKey || event.metaKey;
    if (isTaken || hasModifier || !(event.key in actions)) return;
    event.preventDefault();
    actions[event.key](event.shiftKey);
  });
}

/**
 * Redraws. If that removes the focused control, the focus goes to its like in the same part of the page, or else to
 * that part's first button, or else to Next.
 * @param {() => void} draw
 */
export function keepingFocus(draw) {
  const focused = document.activeElement;
  const part = focused?.parentElement?.closest("div[id], section[id]");
  draw();
  if (!focused || focused.isConnected) return;
  const buttons = [...(part?.querySelectorAll("button") ?? [])].filter((each) => each.tabIndex === 0);
  const heir = buttons.find((each) => each.textContent === focused.textContent) ?? buttons[0] ?? find("#next");
  heir.focus({ preventScroll: true });
}
