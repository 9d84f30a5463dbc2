// Says what becomes of Frep, and how it differs between two runs.

import { figure } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Scene } from "./timeline.js" */

/** Writes Frep as it is at the end of a step. @param {Run} run @param {number} step */
export const frepAt = (run, step) => figure(run.number("frep", step));

/** Says whether there is another run, and its Frep is visibly different. @param {Scene} scene @param {number} step */
export function frepsDiffer({ run, other }, step) {
  return other !== null && step <= other.last && frepAt(run, step) !== frepAt(other, step);
}

/** Gives the other run's Frep, if it differs. @param {Scene} scene @param {number} step */
export function aboutOtherFrep(scene, step) {
  const { other } = scene;
  return other !== null && frepsDiffer(scene, step) && `With ◇ ${other.label}, Frep is ${frepAt(other, step)}.`;
}

/** Says how Frep changes in a step. @param {Run} run @param {number} step */
export function frepChange(run, step) {
  const before = frepAt(run, step - 1);
  const now = frepAt(run, step);
  const { frep_increment: increment, frep_limit: limit } = run.settings;
  const sum = `${before} + ${increment}`;
  const meetsLimit = figure(Number(before) + Number(increment)) === figure(run.frepLimit); // so rounding decides
  if (run.wrapsAt(step)) {
    return `${sum} ${meetsLimit ? "comes out a rounding error above" : "passes"} ${limit}, so Frep drops to ${now}.`;
  }
  if (increment === "0") return `Frep’s increase is set to 0, so it stays at ${now}.`;
  if (meetsLimit) return `${sum} does not come out above ${limit}, so Frep grows to ${now}.`;
  return `Frep grows from ${before} to ${now}.`;
}
