// Divides each step into phases, one for each line of the pseudocode, and says what is known in each.

/** @import { Run } from "./run.js" */

/**
 * @typedef {object} Place The reader's place, which the page's address keeps.
 * @property {number} side Which of the sweeps is in front.
 * @property {number} index Which of its runs is open.
 * @property {number} step
 * @property {string} phase
 * @property {number} probe The chosen one, or -1 to leave the choice to the page.
 * @property {number[]} axes The one or two coordinates in the picture.
 * @property {boolean} listsAll Whether the working has the other coordinates too.
 * @property {boolean} follow Whether the picture zooms in as the box shrinks.
 *
 * @typedef {Place & {run: Run, other: Run | null}} Scene A place, with its run and any that is overlaid on it.
 * @typedef {{step: number, phase: string}} Time
 * @typedef {(change: Partial<Place>) => void} Go
 * @typedef {Partial<Place> & {concerned?: number[]}} Sight A place, with any coordinates that show what happens there.
 * @typedef {(sight: Sight) => Promise<boolean>} Jump
 */

const FIRST_PHASES = ["place", "measure", "prepare"];
const LATER_PHASES = ["fly", "retrieve", "evaluate", "pull", "frep", "shrink", "settle", "stop"];
const PHASES = [...FIRST_PHASES, ...LATER_PHASES];

/** @param {Run} run @param {number} step */
function phasesOf(run, step) {
  if (step === 0) return FIRST_PHASES;
  return LATER_PHASES.filter((phase) => run.shrinksAt(step) || (phase !== "shrink" && phase !== "settle"));
}

/** Returns the time in a run that is nearest to one that it may not have. @param {Run} run @param {Time} time */
export function nearest(run, { step, phase }) {
  if (step < 0) return { step: 0, phase: PHASES[0] };
  const within = Math.min(step, run.last);
  const phases = phasesOf(run, within);
  if (step === within && phases.includes(phase)) return { step, phase };
  return { step: within, phase: phases[phases.length - 1] };
}

/** Returns the next time, or with -1 the one before. @param {Scene} scene @param {1 | -1} by */
export function neighbour({ run, step, phase }, by) {
  const phases = phasesOf(run, step);
  const next = phases[phases.indexOf(phase) + by];
  if (next) return { step, phase: next };
  if (step + by < 0 || step + by > run.last) return { step, phase };
  const beyond = phasesOf(run, step + by);
  return { step: step + by, phase: beyond[by > 0 ? 0 : beyond.length - 1] };
}

/** Returns the latest step whose given phase has been reached. @param {Time} time @param {string} phase */
export function latest(time, phase) {
  return time.step > 0 && PHASES.indexOf(time.phase) < PHASES.indexOf(phase) ? time.step - 1 : time.step;
}

/** Returns where a probe is at some time. @param {Run} run @param {Time} time @param {number} probe */
export function positionAt(run, time, probe) {
  if (time.phase === "fly") return run.flown(time.step, probe);
  if (latest(time, "settle") === time.step) return run.settled(time.step, probe);
  return run.vector("position", time.step, probe);
}
