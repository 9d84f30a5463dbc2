// Decides whether a key is meant for the page or for the focused control, and keeps the focus in place and in sight.

import { find } from "./dom.js";

const GAP = 4; // pixels, which leave room for the focus ring

/** Scrolls the focused control out from under the bar that is fixed at the top, whose height varies. */
function uncoverFocus() {
  const focused = document.activeElement;
  if (!focused?.matches("#moments *, main *")) return;
  const { top, bottom } = focused.getBoundingClientRect();
  const covered = find("#controls").getBoundingClientRect().bottom + GAP - top;
  if (bottom <= 0) return;
  if (focused.matches("#moments *")) focused.scrollIntoView({ block: "nearest" }); // on a phone, they scroll sideways
  if (covered > 0) scrollBy(0, -covered);
}

/** Has the page's keys do their actions. @param {Record<string, (shift: boolean) => void>} actions By key. */
export function listenForKeys(actions) {
  // A click leaves the focus on a control too, but only a reader who tabbed there expects it to take the keys.
  let isTabbing = false;
  addEventListener("pointerdown", () => {
    isTabbing = false;
  });
  addEventListener("keydown", (event) => {
    const isTab = event.code === "Tab"; // with Shift, WebKitGTK gives this key no name
    if (isTab) isTabbing = true;
    const mayMoveFocus = isTab || event.key === "Enter" || event.key in actions;
    if (isTabbing && mayMoveFocus) setTimeout(uncoverFocus); // once the key has done its work

    const takers = event.key === " " ? "button, select, [type=checkbox]" : "select, [type=range]";
    const isOnTaker = event.target instanceof Element && event.target.matches(takers);
    const isTaken = event.defaultPrevented || (isTabbing && isOnTaker);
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
