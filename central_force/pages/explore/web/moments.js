// Finds the moments of a run that are worth a look, and offers a button for each.

import { nonzeroAxes } from "./axes.js";
import { DATA } from "./data.js";
import { button, fill, find, html, paragraph } from "./dom.js";
import { frepAt, frepsDiffer } from "./frep.js";
import { clearest } from "./pull.js";
import { latest } from "./timeline.js";
import { plural } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Jump, Scene, Sight } from "./timeline.js" */

/** @param {Run} run @returns {Record<string, Sight | null>} */
function momentsOf(run) {
  /**
   * Finds the first step in which some probes qualify. The coordinates concerned are those in which the chosen probe's
   * named vector is not zero.
   * @param {string} phase @param {(step: number) => number[]} probesAt @param {string} [vector]
   * @returns {Sight | null}
   */
  const firstWith = (phase, probesAt, vector) => {
    const step = run.steps.find((at) => at > 0 && probesAt(at).length);
    if (!step) return null;
    const probe = clearest(run, latest({ step, phase }, "pull"), probesAt(step));
    return { step, phase, probe, concerned: vector ? nonzeroAxes(run.vector(vector, step, probe)) : [] };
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
    "a pull": firstWith("pull", pulled, "pull"),
    "an overshoot": firstWith("fly", overshooting, "wall"),
    "a retrieval": firstWith("retrieve", overshooting, "wall"),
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

/** @param {Scene} scene @param {Jump} jump */
export function drawMoments({ run }, jump) {
  const buttons = Object.entries(momentsOf(run)).map(([name, sight]) => sight && button(() => jump(sight), name));
  fill(find("#moments"), html("span", {}, "Show me"), ...buttons);
}

/**
 * Says where the two sweeps diverge in this run.
 * @param {Scene} scene @param {Run} other @param {Jump} jump @param {() => void} swap
 */
function aboutDivergence(scene, other, jump, swap) {
  const { run, index } = scene;
  const { first_bit, place } = DATA.divergences[index] ?? { first_bit: null, place: null };
  const diverged = DATA.divergences.flatMap((divergence, each) => (divergence?.place ? [each] : []));
  let words = run.last < run.summary.last_step ? "In this page’s steps" : "In this run";
  const shorter = run.summary.last_step < other.summary.last_step ? `● ${run.label}` : `◇ ${other.label}`;
  if (place?.phase === "stop") words += ` they diverge at step ${place.step}, when only ${shorter} stops.`;
  else if (place) words += ` the probes diverge at step ${place.step}.`;
  else words += first_bit === null ? " the probes are identical, in every bit." : " the probes never diverge visibly.";
  const step = run.steps.find((at) => frepsDiffer(scene, at));
  if (step !== undefined && step <= (place?.step ?? Infinity))
    words += ` Frep first differs at step ${step}: ● ${frepAt(run, step)}, ◇ ${frepAt(other, step)}.`;
  if (first_bit !== null && first_bit < (place?.step ?? Infinity))
    words += ` Differences too small to see begin at step ${first_bit}.`;
  if (!place && diverged.length) words += ` They diverge in ${plural(diverged.length, "other run")}.`;

  const target = diverged.find((each) => each >= index) ?? diverged[0];
  const open = () => {
    const { axis, ...parting } = DATA.divergences[target]?.place ?? {};
    jump({ index: target, ...parting, concerned: axis === undefined ? [] : [axis] });
  };
  return [
    paragraph(html("b", {}, `● ${run.label} against ◇ ${other.label}.`), ` ${words}`),
    diverged.length > 0 && button(open, place ? "Jump to where they diverge" : "Open a run in which they diverge"),
    button(swap, "Swap them"),
  ];
}

/**
 * Fills the box that compares this run with another sweep's, or with what the rules expect.
 * @param {Scene} scene @param {Jump} jump @param {() => void} swap
 */
export function drawComparison(scene, jump, swap) {
  const box = find("#comparison");
  box.hidden = !scene.other && !DATA.log;
  if (scene.other) fill(box, ...aboutDivergence(scene, scene.other, jump, swap));
  if (DATA.log) {
    const { verdict, difference } = DATA.log;
    const sight = difference && {
      step: difference.step,
      phase: difference.phase,
      probe: difference.probe ?? 0,
      concerned: difference.expected ? [difference.axis] : [],
    };
    fill(
      box,
      paragraph(verdict),
      paragraph(
        "The probes and their fitnesses are the log’s. ",
        "The pulls, walls and Frep are what the paper’s rules give from them.",
      ),
      sight && button(() => jump(sight), "Jump to the first difference"),
    );
  }
}
