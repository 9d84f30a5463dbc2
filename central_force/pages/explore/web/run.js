// Looks up the numbers of one recorded run. Nothing here or elsewhere in the page moves a probe.

import { DATA, unpack } from "./data.js";
import { range } from "./dom.js";

/** @import { Recording, Summary, Sweep, Unpacked } from "./data.js" */
/** @typedef {{box: number, axes: number[], samples: Unpacked}} Slice */

export class Run {
  /**
   * @param {Sweep} sweep @param {Summary} summary @param {Recording} recording
   * @param {Record<string, Unpacked>} arrays @param {Slice[]} slices
   */
  constructor(sweep, summary, recording, arrays, slices) {
    this.label = sweep.label;
    this.settings = sweep.settings;
    this.pull = sweep.pull;
    this.summary = summary;
    this.boxes = recording.boxes;
    this.arrays = arrays;
    this.slices = slices;
    this.steps = range(arrays.fitness.shape[0]);
    this.probes = range(arrays.fitness.shape[1]);
    this.last = this.steps.length - 1;
  }

  /** Unpacks one run of a sweep. @param {Sweep} sweep @param {number} index */
  static async open(sweep, index) {
    const summary = sweep.runs[index];
    const recording = /** @type {Recording} */ (summary.recording);
    const arrays = Object.entries(recording.arrays).map(async ([name, packed]) => [name, await unpack(packed)]);
    const slices = [...DATA.slices, ...recording.slices].map(async ({ box, axes, values }) => {
      return { box, axes, samples: await unpack(values) };
    });
    return new Run(sweep, summary, recording, Object.fromEntries(await Promise.all(arrays)), await Promise.all(slices));
  }

  /**
   * Returns one of a step's numbers. `frep` is for the next retrieval, `top` is the step's best as the stop test takes
   * it, `mean` is that of the window of tops, and `drift` is the distance between those two.
   * @param {"frep" | "top" | "mean" | "drift" | "saturated"} name @param {number} step
   */
  number(name, step) {
    return this.arrays[name].values[step];
  }

  /**
   * Returns one of a probe's vectors. `position` is where it was evaluated, and `pull` what was then computed for it.
   * `wall` is -1 or 1 for each coordinate that flew past its lower or upper wall, and `shrink_wall` the same for each
   * that a shrink left outside. A remainder is what rounding to a double lost. A log also has `by_rule`, where the rules
   * put the probe, and `misfit`, which is 1 for each coordinate that the checker does not accept.
   * @param {string} name @param {number} step @param {number} probe
   */
  vector(name, step, probe) {
    const start = (step * this.probes.length + probe) * DATA.dimensions;
    return Array.from(this.arrays[name].values.subarray(start, start + DATA.dimensions));
  }

  /** @param {number} step @param {number} probe */
  fitness(step, probe, name = "fitness") {
    return this.arrays[name].values[step * this.probes.length + probe];
  }

  /** Returns where a probe flew to, before any retrieval. @param {number} step @param {number} probe */
  flown(step, probe) {
    return this.#positionBut("flown", "has_flown_elsewhere", step, probe);
  }

  /** Returns where a probe was at the end of a step, after any shrink. @param {number} step @param {number} probe */
  settled(step, probe) {
    return this.#positionBut("settled", "shrink_wall", step, probe);
  }

  /**
   * Reads a vector that is recorded only in the coordinates in which it differs from the position.
   * @param {string} name @param {string} flags @param {number} step @param {number} probe
   */
  #positionBut(name, flags, step, probe) {
    const values = this.vector(name, step, probe);
    const differs = this.vector(flags, step, probe);
    return this.vector("position", step, probe).map((x, axis) => (differs[axis] ? values[axis] : x));
  }

  /** Returns the best evaluation up to a step. @param {number} upTo */
  best(upTo) {
    const [step, probe] = this.arrays.best.values.subarray(2 * upTo, 2 * upTo + 2);
    return { step, probe, fitness: this.fitness(step, probe), position: this.vector("position", step, probe) };
  }

  /** Returns the box at the end of a step. @param {number} step */
  box(step) {
    return this.boxes.findLast((box) => box.step <= step) ?? this.boxes[0];
  }

  /** @param {number} step */
  shrinksAt(step) {
    return step > 0 && this.box(step).step === step;
  }

  /** Says whether Frep wraps. Under a low limit, it can wrap to the value that it had. @param {number} step */
  wrapsAt(step) {
    const before = this.number("frep", step - 1);
    const now = this.number("frep", step);
    return now < before || (now === before && before + Number(this.settings.frep_increment) > this.frepLimit);
  }

  get frepLimit() {
    return this.settings.frep_limit === "never" ? Infinity : Number(this.settings.frep_limit);
  }

  get firstTest() {
    return this.settings.saturation_window + this.settings.saturation_delay;
  }

  /**
   * Lists the probes for which one of the two wall arrays marks a crossing.
   * @param {string} name @param {number} step
   */
  strays(name, step) {
    return this.probes.filter((probe) => this.vector(name, step, probe).some(Boolean));
  }

  /** Lists the probes whose pull is NaN. @param {number} step */
  withNanPull(step) {
    return this.probes.filter((probe) => this.vector("pull", step, probe).some(Number.isNaN));
  }

  /**
   * Lists the groups of probes that are at exactly the same point: by default, where they were evaluated.
   * @param {number} step
   */
  stacks(step, points = this.probes.map((probe) => this.vector("position", step, probe))) {
    /** @type {Map<string, number[]>} */
    const groups = new Map();
    for (const probe of this.probes.filter((each) => points[each].every(Number.isFinite))) {
      const evaluated = this.vector("position", step, probe);
      const remainder = this.vector("position_remainder", step, probe);
      const key = points[probe].map((x, axis) => [x, x === evaluated[axis] ? remainder[axis] : 0]).join();
      groups.set(key, [...(groups.get(key) ?? []), probe]);
    }
    return [...groups.values()].filter((group) => group.length > 1);
  }
}
