// Finds the moments of a run that are worth a look, and offers a button for each.

import { DATA } from "./data.js";
import { button, fill, find, html, paragraph } from "./dom.js";
import { clearest } from "./pull.js";
import { latest } from "./timeline.js";
import { plural } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Go, Place, Scene } from "./timeline.js" */

/** @param {Run} run @returns {Record<string, Partial<Place> | null>} */
function momentsOf(run) {
  /**
   * Finds the first step in which some probes qualify.
   * @param {string} phase @param {(step: number) => number[]} probesAt
   */
  const firstWith = (phase, probesAt) => {
    const step = run.steps.find((at) => at > 0 && probesAt(at).length);
    return step ? { step, phase, probe: clearest(run, latest({ step, phase }, "pull"), probesAt(step)) } : null;
  };
  /** @param {string} phase @param {number | undefined} step */
  const atStep = (phase, step) => (step ? { step, phase } : null);
  /** @param {number} step */
  const pulled = (step) => run.probes.filter((probe) => run.vector("pull", step, probe).some(Boolean));
  /** @param {number} step */
  const overshooting = (step) => run.strays("wall", step).filter((probe) => !run.flown(step, probe).some(Number.isNaN));

  const best = run.best(run.last);
  const firstBest = run.best(run.steps.find((step) => run.best(step).fitness === best.fitness) ?? 0);
  return {
    "a pull": firstWith("pull", pulled),
    "an overshoot": firstWith("fly", overshooting),
    "a retrieval": firstWith("retrieve", overshooting),
    "Frep wrapping": atStep(
      "frep",
      run.steps.find((step) => run.wrapsAt(step)),
    ),
    "a shrink": atStep("shrink", run.boxes[1]?.step),
    "a stack": firstWith("evaluate", (step) => run.stacks(step).flat()),
    "a NaN": firstWith("pull", (step) => run.withNanPull(step)),
    "the best point": { step: firstBest.step, probe: firstBest.probe, phase: firstBest.step ? "evaluate" : "measure" },
    "the end": { step: run.last, phase: "stop" },
  };
}

/** @param {Scene} scene @param {Go} go */
export function drawMoments({ run }, go) {
  const buttons = Object.entries(momentsOf(run)).map(([name, place]) => place && button(() => go(place), name));
  fill(find("#moments"), html("span", {}, "Show me"), ...buttons);
}

/** Says where the two sweeps diverge in this run. @param {Scene} scene @param {Run} other @param {Go} go */
function aboutDivergence({ run, index, side }, other, go) {
  const { first_bit, place } = DATA.divergences[index] ?? { first_bit: null, place: null };
  const diverged = DATA.divergences.flatMap((divergence, each) => (divergence?.place ? [each] : []));
  let words = run.last < run.summary.last_step ? "In this page’s steps" : "In this run";
  if (place) words += ` they diverge at step ${place.step}${place.phase === "stop" ? ", when only one stops" : ""}.`;
  else words += first_bit === null ? " they are identical, in every bit." : " they never diverge visibly.";
  if (first_bit !== null && first_bit < (place?.step ?? Infinity))
    words += ` Differences too small to see begin at step ${first_bit}.`;
  if (!place && diverged.length) words += ` They diverge in ${plural(diverged.length, "other run")}.`;

  const target = diverged.find((each) => each >= index) ?? diverged[0];
  const jump = () => go({ index: target, ...DATA.divergences[target]?.place });
  return [
    paragraph(html("b", {}, `● ${run.label} against ◇ ${other.label}.`), ` ${words}`),
    diverged.length > 0 && button(jump, place ? "Jump to where they diverge" : "Open a run in which they diverge"),
    button(() => go({ side: 1 - side }), "Swap them"),
  ];
}

/**
 * Fills the box that compares this run with another sweep's, or with what the rules expect.
 * @param {Scene} scene @param {Go} go
 */
export function drawComparison(scene, go) {
  const box = find("#comparison");
  box.hidden = !scene.other && !DATA.log;
  if (scene.other) fill(box, ...aboutDivergence(scene, scene.other, go));
  if (DATA.log) {
    const { verdict, difference } = DATA.log;
    const place = difference && { step: difference.step, phase: difference.phase, probe: difference.probe ?? 0 };
    fill(
      box,
      paragraph(verdict),
      paragraph(
        "The probes and their fitnesses are the log’s. ",
        "The pulls, walls and Frep are what the paper’s rules give from them.",
      ),
      place && button(() => go(place), "Jump to the first difference"),
    );
  }
}
