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
  /** Finds the first step in which some probes qualify. @param {string} phase @param {(step: number) => number[]} probesAt */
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

/** Says where the two sweeps part in this run. @param {Scene} scene @param {Run} other @param {Go} go */
function aboutParting({ run, index, side }, other, go) {
  const { first_bit, step, probe } = DATA.partings[index] ?? { first_bit: null, step: null, probe: null };
  const within = run.last < run.summary.last_step ? "In this page’s steps" : "In this run";
  let words = `${within} they are identical, in every bit.`;
  if (first_bit !== null)
    words = `${within} their last digits differ from step ${first_bit}, but they never part visibly.`;
  if (step !== null) words = `${within} they part at step ${step}${probe === null ? ", when only one stops" : ""}.`;
  if (step !== null && first_bit !== null && first_bit < step)
    words += ` They first differ, too little to see, at step ${first_bit}.`;

  const parted = DATA.partings.flatMap((parting, each) => (parting && parting.step !== null ? [each] : []));
  const target = step === null ? (parted.find((each) => each > index) ?? parted[0]) : index;
  const parting = DATA.partings[target];
  const jump = () =>
    go({
      index: target,
      step: parting?.step ?? 0,
      probe: parting?.probe ?? 0,
      phase: parting?.probe === null ? "stop" : "retrieve",
    });
  if (step === null && parted.length) words += ` They part in ${plural(parted.length, "other run")}.`;
  return [
    paragraph(html("b", {}, `● ${run.label} against ◇ ${other.label}.`), ` ${words}`),
    parted.length > 0 && button(jump, step === null ? "Open a run in which they part" : "Jump to where they part"),
    button(() => go({ side: 1 - side }), "Swap them"),
  ];
}

/** Fills the box that compares this run with another sweep's, or with what the rules expect. @param {Scene} scene @param {Go} go */
export function drawComparison(scene, go) {
  const box = find("#comparison");
  box.hidden = !scene.other && !DATA.log;
  if (scene.other) fill(box, ...aboutParting(scene, scene.other, go));
  if (DATA.log) {
    const { paragraphs, difference } = DATA.log;
    const place = difference && { step: difference.step, phase: difference.phase, probe: difference.probe ?? 0 };
    fill(
      box,
      ...paragraphs.map((text) => paragraph(text)),
      place && button(() => go(place), "Jump to the first difference"),
    );
  }
}
