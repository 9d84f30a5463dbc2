// Says in words what the current line has just done.

import { axisNames, nonzeroAxes } from "./axes.js";
import { DATA } from "./data.js";
import { aboutOtherFrep, frepAt, frepChange, frepsDiffer } from "./frep.js";
import { aboutMisfits } from "./misfits.js";
import { CONTROLS, hasPapersLaw } from "./pull.js";
import { capitalised, figure, fitnessFigure, plural, probeNames } from "./words.js";

/** @import { Scene } from "./timeline.js" */
/** @typedef {(scene: Scene) => (string | false)[]} Story A heading, then sentences. What is false is left out. */

/** @type {Story} */
function evaluation({ run, step }) {
  const best = run.best(step);
  const value = fitnessFigure(best.fitness);
  const isNew = step === 0 || best.fitness > run.best(step - 1).fitness;
  const nan = run.probes.filter((probe) => Number.isNaN(run.fitness(step, probe)));
  return [
    "Evaluate",
    DATA.log
      ? "Each probe has the fitness that the log gives it."
      : "Each probe takes the function’s value as its fitness.",
    isNew ? `Probe ${best.probe + 1} has the best so far (★): ${value}.` : `The best so far (★) is still ${value}.`,
    nan.length > 0 && `The function is NaN (not a number) at ${probeNames(nan)}.`,
  ];
}

/** Says what becomes of the pulls. @param {Scene} scene */
function aboutPulls({ run, step }) {
  const stacks = run.stacks(step);
  const nan = run.withNanPull(step);
  const lost = nan.length > 0 && `The pull is NaN (not a number) for ${probeNames(nan)}.`;
  if (!stacks.length) return [lost || `${CONTROLS[run.pull] ? "The result" : "The sum"} is the probe’s next move.`];
  const stacked = `${capitalised(probeNames(stacks.flat()))} are stacked, at ${plural(stacks.length, "point")}.`;
  if (run.settings.edition === "v1" && stacks.flat().length === nan.length) {
    return [stacked, "Edition v1 then divides 0 by 0, so their pulls are NaN (not a number)."];
  }
  return [stacked, lost || "Stacked probes do not pull each other."];
}

/**
 * Accounts for the strays that seem to stay in the box, since they cross no wall that is drawn.
 * @param {Scene} scene @param {"wall" | "shrink_wall"} walls @param {number[]} strays
 */
function aboutUnseen({ run, step, axes }, walls, strays) {
  /** @param {number} probe */
  const crossed = (probe) => nonzeroAxes(run.vector(walls, step, probe));
  const unseen = strays.filter((probe) => !crossed(probe).some((axis) => axes.includes(axis)));
  if (!unseen.length) return false;
  const where = [...new Set(unseen.flatMap(crossed))].sort((a, b) => a - b);
  return `For ${probeNames(unseen)}, that is in ${axisNames(where)}, which the picture does not show.`;
}

/** @param {Scene} scene */
function aboutStopTest({ run, step }) {
  if (step < run.firstTest) return `The stop test is first made at step ${run.firstTest}.`;
  const { saturation_window, saturation_tolerance } = run.settings;
  const top = run.number("top", step);
  const drift = run.number("drift", step);
  const isOwn = run.probes.some((probe) => run.fitness(step, probe) === top) || Number.isNaN(top);
  const subject = isOwn ? "This step’s best" : "The early fitness that a quirk takes for this step’s best";
  const verdict = `${run.number("saturated", step) ? "within" : "more than"} ${saturation_tolerance}`;
  return [
    `${subject}, ${fitnessFigure(top)}, is ${figure(drift)} from the mean of the last ${saturation_window} bests.`,
    Number.isNaN(drift) ? "NaN counts as small enough." : `That is ${verdict}.`,
  ].join(" ");
}

/** Names the sweep that stops, in the step in which only one does. @param {Scene} scene */
function aboutOtherStop({ run, other, step, phase }) {
  if (!other || phase !== "stop" || run.summary.last_step === other.summary.last_step) return false;
  if (step === other.summary.last_step) return `But with ◇ ${other.label}, it stops here.`;
  return step === run.summary.last_step && step < other.summary.last_step && `With ◇ ${other.label}, it goes on.`;
}

/** @type {Record<string, Story>} By phase. */
const STORIES = {
  place({ run }) {
    const { probes_per_dim, gamma } = run.summary;
    const heading = "Place the probes";
    const probes = plural(run.probes.length, "probe");
    if (DATA.log) return [heading, `The log starts with ${probes}.`];
    if (DATA.dimensions === 1) return [heading, `${probes} start evenly spaced. In one dimension, γ has no effect.`];
    return [
      heading,
      `${probes} start, ${probes_per_dim} on a line along each axis.`,
      `The lines cross at γ = ${gamma} of the way up the diagonal.`,
      run.pull === "coin" ? "Nothing is random but the coin of pull=coin." : "Nothing in CFO is random.",
    ];
  },

  measure: evaluation,

  prepare: ({ run }) => [
    "Get ready",
    "The pulls start at zero. A probe that strays out of the box will be put back, and Frep says how far inside.",
    `It starts at ${run.settings.first_frep}.`,
  ],

  fly(scene) {
    const { run, step } = scene;
    if (step === 1) return ["Fly", "Each probe moves by its pull. The first pulls are zero, so in step 1 none moves."];
    if (run.settings.G === "0") return ["Fly", "With G = 0 there is no pull, so nothing moves."];
    const nan = run.withNanPull(step - 1);
    const strays = run.strays("wall", step).filter((probe) => !nan.includes(probe));
    const out = strays.length;
    const whyTooLong =
      run.pull === "signs"
        ? "With pull=signs, every pull that is not zero is infinite."
        : "A pull is in units of fitness, not of length, so it can be far too long.";
    return [
      "Fly",
      "Each probe moves by its whole pull, and keeps no speed.",
      `${out ? plural(out, "probe overshoots", "probes overshoot") : "None overshoots"} the box.`,
      aboutUnseen(scene, "wall", strays),
      out > 0 && !nan.length && whyTooLong,
      nan.length > 0 && `A NaN pull makes the position NaN for ${probeNames(nan)}.`,
    ];
  },

  retrieve(scene) {
    const { run, step } = scene;
    const strays = run.strays("wall", step);
    if (!strays.length) return ["Retrieve the strays", "No probe flew out of the box, so there is nothing to do."];
    return [
      "Retrieve the strays",
      `${plural(strays.length, "probe is", "probes are")} put back.`,
      aboutUnseen(scene, "wall", strays),
      `A stray coordinate goes Frep = ${frepAt(run, step - 1)} of the way from the wall it crossed to where it was.`,
      aboutOtherFrep(scene, step - 1),
      run.withNanPull(step - 1).length > 0 && "NaN counts as below the lower wall.",
    ];
  },

  evaluate: evaluation,

  pull(scene) {
    const { G, alpha, beta } = scene.run.settings;
    if (G === "0") return ["Add up the pulls", "With G = 0, gravity is switched off. Only a shrink can move a probe."];
    const length = hasPapersLaw(scene.run) ? "its lead in fitness" : `${G}/2 × lead^${alpha} × distance^(1 − ${beta})`;
    const law = `Each fitter probe adds an arrow toward itself, as long as ${length}.`;
    return ["Add up the pulls", law, CONTROLS[scene.run.pull] ?? false, ...aboutPulls(scene)];
  },

  frep(scene) {
    const { run, other, step } = scene;
    const wraps = run.wrapsAt(step);
    const heading = wraps ? "Frep wraps" : "Raise Frep";
    if (other && frepsDiffer(scene, step)) {
      return [
        heading,
        `With ● ${run.label}, ${frepChange(run, step)}`,
        `With ◇ ${other.label}, ${frepChange(other, step)}`,
        "That moves no probe until a stray is retrieved.",
      ];
    }
    const grows = run.number("frep", step) > run.number("frep", step - 1);
    return [
      heading,
      frepChange(run, step),
      wraps && "The next strays land close to the wall.",
      grows && "The next strays land further from the wall.",
    ];
  },

  shrink: ({ run, step }) => [
    "Shrink the box",
    `Each wall moves halfway to the best point so far (★), whose fitness is ${fitnessFigure(run.best(step).fitness)}.`,
    "What is left outside is never searched again in this run.",
  ],

  settle(scene) {
    const { run, step } = scene;
    const strays = run.strays("shrink_wall", step);
    if (!strays.length) return ["Retrieve again", "Every probe is inside the new box, so there is nothing to do."];
    return [
      "Retrieve again",
      `The new walls left ${plural(strays.length, "probe")} outside, to be put back with Frep = ${frepAt(run, step)}.`,
      aboutOtherFrep(scene, step),
      aboutUnseen(scene, "shrink_wall", strays),
      "A retrieved probe keeps the fitness and the pull that it had.",
    ];
  },

  stop(scene) {
    const { run, step } = scene;
    const test = aboutStopTest(scene);
    const isMet = run.number("saturated", step);
    const best = `The run’s best fitness is ${fitnessFigure(run.best(step).fitness)}.`;
    if (step < run.last) return ["Stop?", test, isMet ? "Yet the log goes on." : "The run goes on."];
    if (step < run.summary.last_step) return ["The page ends here", test, "The run goes on."];
    if (isMet) return ["The run stops", test, best];
    if (step === run.settings.max_steps) return ["The run stops", `Step ${step} is the limit.`, best];
    return ["The log ends here", test, best];
  },
};

/** Returns a heading and a paragraph. @param {Scene} scene */
export function storyOf(scene) {
  const [heading, ...sentences] = STORIES[scene.phase](scene);
  sentences.push(aboutOtherStop(scene), ...aboutMisfits(scene));
  const isInferred = DATA.log && !["place", "measure", "evaluate", "stop"].includes(scene.phase);
  return [`${heading}${isInferred ? ", by the rules" : ""}`, sentences.filter(Boolean).join(" ")];
}
