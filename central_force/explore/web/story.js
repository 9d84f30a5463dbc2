// Says in words what the current line has just done.

import { DATA } from "./data.js";
import { hasPapersLaw } from "./pull.js";
import { capitalised, figure, fitnessFigure, plural, probeNames } from "./words.js";

/** @import { Scene } from "./timeline.js" */

/** @param {Scene} scene */
function aboutBest({ run, step }) {
  const best = run.best(step);
  const undefinedAt = run.probes.filter((probe) => Number.isNaN(run.fitness(step, probe)));
  const nan = undefinedAt.length ? ` The function is NaN (not a number) at ${probeNames(undefinedAt)}.` : "";
  const value = fitnessFigure(best.fitness);
  if (step === 0) return `Probe ${best.probe + 1} is the best so far (★), with ${value}.${nan}`;
  if (best.fitness > run.best(step - 1).fitness) return `Probe ${best.probe + 1} sets a new best (★): ${value}.${nan}`;
  return `The best so far (★) is still ${value}.${nan}`;
}

/** @param {Scene} scene */
function aboutStacks({ run, step }) {
  const [stacks, nan] = [run.stacks(step), run.withNanPull(step)];
  const stacked = stacks.length
    ? `${capitalised(probeNames(stacks.flat()))} are stacked${stacks.length > 1 ? `, at ${stacks.length} points` : " at one point"}. `
    : "";
  if (!nan.length) return stacked && `${stacked}Stacked probes do not pull each other.`;
  if (stacks.flat().length === nan.length)
    return `${stacked}Edition v1 then divides 0 by 0, so their pulls are NaN (not a number).`;
  return `${stacked}The pull is NaN (not a number) for ${probeNames(nan)}.`;
}

/** @type {Record<string, (scene: Scene) => [string, string]>} For each phase, a heading and what happened. */
const STORIES = {
  place({ run }) {
    const { probes_per_dim, gamma } = run.summary;
    const probes = plural(run.probes.length, "probe");
    if (DATA.log) return ["Place the probes", `The log starts with ${probes}.`];
    if (DATA.dimensions === 1)
      return ["Place the probes", `${probes} start evenly spaced. In one dimension, γ has no effect.`];
    const lines = `${probes_per_dim} on a line along each axis. The lines cross at γ = ${gamma} of the way up the diagonal`;
    return ["Place the probes", `${probes} start, ${lines}. Nothing in CFO is random.`];
  },

  measure: (scene) => ["Evaluate", `Each probe takes the function’s value as its fitness. ${aboutBest(scene)}`],

  prepare: ({ run }) => [
    "Get ready",
    `The pulls start at zero. Frep, which says how far inside the box a stray is put back, starts at ${run.settings.first_frep}.`,
  ],

  fly({ run, step }) {
    if (step === 1)
      return ["Fly", "Each probe moves by its pull. The first pulls are zero, so in step 1 nothing moves."];
    if (run.settings.G === "0") return ["Fly", "With G = 0 there is no pull, so nothing moves."];
    const nan = run.withNanPull(step - 1);
    const out = run.strays("wall", step).filter((probe) => !nan.includes(probe)).length;
    const strays = out ? `${plural(out, "probe overshoots", "probes overshoot")} the box.` : "None overshoots the box.";
    const why = out && !nan.length ? " A pull is in units of fitness, not of length, so it can be far too long." : "";
    const lost = nan.length ? ` A NaN pull makes the position NaN for ${probeNames(nan)}.` : "";
    return ["Fly", `Each probe moves by its whole pull, and keeps no speed. ${strays}${why}${lost}`];
  },

  retrieve({ run, step }) {
    const strays = run.strays("wall", step).length;
    if (!strays) return ["Retrieve the strays", "No probe flew out of the box, so there is nothing to do."];
    const rule = `A stray coordinate goes Frep = ${figure(run.number("frep", step - 1))} of the way from the wall it crossed to where it was.`;
    const nan = run.withNanPull(step - 1).length ? " NaN counts as below the lower wall." : "";
    return ["Retrieve the strays", `${plural(strays, "probe is", "probes are")} put back. ${rule}${nan}`];
  },

  evaluate: (scene) => ["Evaluate", `Each probe takes the function’s value as its fitness. ${aboutBest(scene)}`],

  pull(scene) {
    const { G, alpha, beta } = scene.run.settings;
    if (G === "0") return ["Add up the pulls", "With G = 0, gravity is switched off. Only a shrink can move a probe."];
    const length = hasPapersLaw(scene.run) ? "its lead in fitness" : `${G}/2 × lead^${alpha} × distance^(1 − ${beta})`;
    const more = aboutStacks(scene) || "The sum is the probe’s next move.";
    return ["Add up the pulls", `Each fitter probe adds an arrow toward itself, as long as ${length}. ${more}`];
  },

  frep({ run, step }) {
    const [before, now] = [figure(run.number("frep", step - 1)), figure(run.number("frep", step))];
    const increment = run.settings.frep_increment;
    if (increment === "0") return ["Raise Frep", `Its increase is set to 0, so Frep stays at ${now}.`];
    if (!run.wrapsAt(step))
      return ["Raise Frep", `Frep grows from ${before} to ${now}, so the next strays land further from the wall.`];
    const passes =
      figure(Number(before) + Number(increment)) === "1" ? "comes out a rounding error above 1" : "passes 1";
    return [
      "Frep wraps",
      `${before} + ${increment} ${passes}, so Frep drops to ${now}. The next strays land close to the wall.`,
    ];
  },

  shrink: ({ run, step }) => [
    "Shrink the box",
    `Each wall moves halfway to the best point so far (★), whose fitness is ${fitnessFigure(run.best(step).fitness)}. What is left outside is never searched again in this run.`,
  ],

  settle({ run, step }) {
    const strays = run.strays("shrink_wall", step).length;
    if (!strays) return ["Retrieve again", "Every probe is inside the new box, so there is nothing to do."];
    const left = `The new walls left ${plural(strays, "probe")} outside, to be put back with Frep = ${figure(run.number("frep", step))}.`;
    return ["Retrieve again", `${left} A retrieved probe keeps the fitness and the pull that it had.`];
  },

  stop({ run, step }) {
    const { saturation_window, saturation_tolerance, max_steps } = run.settings;
    const drift = run.number("drift", step);
    let test = `The stop test is first made at step ${run.firstTest}.`;
    if (step >= run.firstTest) {
      const verdict = `${run.number("saturated", step) ? "within" : "more than"} ${saturation_tolerance}`;
      test = `This step’s best, ${fitnessFigure(run.number("top", step))}, is ${figure(drift)} from the mean of the last ${saturation_window} steps’ bests. `;
      test += Number.isNaN(drift) ? "NaN counts as small enough." : `That is ${verdict}.`;
    }
    const best = `Its best fitness is ${fitnessFigure(run.best(step).fitness)}.`;
    if (step < run.last)
      return ["Stop?", `${test} ${run.number("saturated", step) ? "Yet the log goes on." : "The run goes on."}`];
    if (step < run.summary.last_step)
      return ["The page ends here", `${test} The run goes on to step ${run.summary.last_step}.`];
    if (run.number("saturated", step)) return ["The run stops", `${test} ${best}`];
    if (step === max_steps) return ["The run stops", `Step ${step} is the limit. ${best}`];
    return ["The log ends here", `${test} ${best}`];
  },
};

/** @param {Scene} scene */
export function storyOf(scene) {
  const [heading, text] = STORIES[scene.phase](scene);
  const isInferred = DATA.log && !["place", "measure", "evaluate", "stop"].includes(scene.phase);
  return [isInferred ? `${heading}, by the rules` : heading, text];
}
