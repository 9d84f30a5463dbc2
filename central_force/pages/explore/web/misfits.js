// Finds the probes that a log has elsewhere than the rules put them.

import { DATA } from "./data.js";
import { latest } from "./timeline.js";
import { parsed, probeNames } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Scene } from "./timeline.js" */

/**
 * Returns where the rules put a probe in some step, if a log has it elsewhere, and otherwise null.
 * @param {Run} run @param {number} step @param {number} probe
 */
export function expectedAt(run, step, probe) {
  if (!DATA.log) return null;
  const { difference } = DATA.log;
  if (difference?.expected && difference.step === step && difference.probe === probe) {
    return difference.expected.map(parsed); // as the verdict has it
  }
  return run.vector("misfit", step, probe).some(Boolean) ? run.vector("by_rule", step, probe) : null;
}

/** Lists such probes, while the picture has them at their logged places. @param {Scene} scene */
export function misfits(scene) {
  const { run, step, phase } = scene;
  if (phase === "fly" || (run.shrinksAt(step) && latest(scene, "settle") === step)) return [];
  return run.probes.filter((probe) => expectedAt(run, step, probe));
}

/** @param {Scene} scene */
export function aboutMisfits(scene) {
  const probes = misfits(scene);
  return (
    probes.length > 0 &&
    `In this step the log breaks the rules for ${probeNames(probes)}. Squares mark the expected places.`
  );
}
