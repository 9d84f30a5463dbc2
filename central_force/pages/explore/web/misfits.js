// Finds the probes that a log has elsewhere than the rules put them, and its first wrong fitness.

import { nonzeroAxes } from "./axes.js";
import { DATA } from "./data.js";
import { latest } from "./timeline.js";
import { parsed, probeNames } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Scene } from "./timeline.js" */

const FIRST = DATA.log?.difference;

/**
 * If a log has a probe elsewhere than the rules put it in some step, returns that place and the wrong coordinates.
 * @param {Run} run @param {number} step @param {number} probe
 */
export function expectedAt(run, step, probe) {
  const axes = DATA.log ? nonzeroAxes(run.vector("misfit", step, probe)) : [];
  if (FIRST?.expected && FIRST.step === step && FIRST.probe === probe) {
    return { point: FIRST.expected.map(parsed), axes: axes.length ? axes : [FIRST.axis] }; // as the verdict has it
  }
  return axes.length ? { point: run.vector("by_rule", step, probe), axes } : null;
}

/** Lists such probes, once they have landed. @param {Scene} scene */
export function misfits({ run, step, phase }) {
  return phase === "fly" ? [] : run.probes.filter((probe) => expectedAt(run, step, probe));
}

/** Returns the probe that has the log's first wrong fitness, for as long as it has it. @param {Scene} scene */
export function withWrongFitness(scene) {
  const isFitness = FIRST?.phase === "evaluate" || FIRST?.phase === "measure";
  return isFitness && scene.phase !== "place" && latest(scene, "evaluate") === FIRST.step ? FIRST.probe : null;
}

/** @param {Scene} scene */
export function aboutMisfits(scene) {
  const probes = misfits(scene);
  const wrong = withWrongFitness(scene);
  return [
    probes.length > 0 &&
      `In this step the log breaks the rules for ${probeNames(probes)}. Squares mark the expected places.`,
    wrong !== null && `Probe ${wrong + 1} has the log’s first wrong fitness.`,
  ];
}
