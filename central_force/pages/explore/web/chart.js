// Charts the best fitness and the stop test against the step.

import { fill, find, range, svg } from "./dom.js";
import { label, line, mark } from "./shapes.js";
import { latest } from "./timeline.js";
import { figure, fitnessFigure } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Scene } from "./timeline.js" */
/** @typedef {{y: (value: number) => number, ticks: [number, string][]}} Scale */

const LEFT = 98;
const RIGHT = 12;
const HEIGHT = 208;
const FITNESS_PANEL = [24, 92]; // its top and bottom
const MARKS_ROW = 104;
const DRIFT_PANEL = [140, 188];

/** @param {number} value @param {number[]} from @param {number[]} to */
const mapped = (value, [a, b], [c, d]) => c + (d - c) * Math.min(1, Math.max(0, (value - a) / (b - a || 1)));

/**
 * Spaces fitnesses by the logarithm of their distance below the highest, so that the late gains show.
 * @param {number[]} values @returns {Scale}
 */
function fitnessScale(values) {
  const finite = values.filter(Number.isFinite);
  const top = Math.max(...finite);
  const gaps = finite.map((value) => top - value).filter((gap) => gap > 0);
  const widest = Math.max(0, ...gaps);
  const least = gaps.length ? Math.max(Math.min(...gaps), 1e-8 * Math.abs(top), 1e-14 * widest) : 1;
  /** @param {number} value */
  const depth = (value) => Math.log10(Math.max(0, top - value) + least);
  const span = [depth(top), depth(top - widest)];
  /** @param {number} value */
  const y = (value) => mapped(depth(value), span, FITNESS_PANEL);

  const ticks = [top];
  for (const share of [1 / 3, 2 / 3, 1]) {
    const unit = 10 ** Math.floor(span[0] + share * (span[1] - span[0]));
    const round = Math.floor(top / unit - 0.5) * unit;
    if (top - round <= widest && y(round) - y(ticks[ticks.length - 1]) > 15) ticks.push(round);
  }
  return { y, ticks: finite.length ? ticks.map((value) => [value, figure(value, value === top ? 7 : 10)]) : [] };
}

/** @param {number[]} values @param {string} tolerance @returns {Scale} */
function driftScale(values, tolerance) {
  const most = Math.ceil(Math.log10(Math.max(1e-3, ...values.filter(Number.isFinite))));
  return {
    y: (value) => mapped(Math.log10(value), [most, Math.log10(Number(tolerance)) - 1], DRIFT_PANEL),
    ticks: [
      [10 ** most, figure(10 ** most)],
      [Number(tolerance), tolerance],
    ],
  };
}

/**
 * Returns the chart's width in its own units, in which text has its usual size, and the last step on it.
 * @param {Scene} scene
 */
function chartExtent({ run, other }) {
  const zoom = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
  return { width: find("#chart").clientWidth / zoom, last: Math.max(1, run.last, other?.last ?? 0) };
}

/** @param {Scene} scene */
export function drawChart(scene) {
  const { run, other, step } = scene;
  const { saturation_window, saturation_tolerance } = run.settings;
  const { width, last } = chartExtent(scene);
  /** @param {number} at */
  const x = (at) => mapped(at, [0, last], [LEFT, width - RIGHT]);
  /** @param {Run} each */
  const bests = (each) => each.steps.map((at) => each.best(at).fitness);
  /** @param {Run} each @param {"top" | "drift"} name */
  const series = (each, name) => each.steps.map((at) => each.number(name, at));
  const runs = other ? [run, other] : [run];
  const fitness = fitnessScale([...runs.flatMap(bests), ...series(run, "top")]);
  const drift = driftScale(
    runs.flatMap((each) => series(each, "drift")),
    saturation_tolerance,
  );

  /** @param {number[]} values @param {Scale} scale */
  const spots = (values, { y }) =>
    values.map((value, at) => [x(at), y(value)]).filter(([, down]) => !Number.isNaN(down));
  /** @param {Run} each @param {string} kind */
  const curves = (each, kind) => [
    line(kind, ...spots(bests(each), fitness)),
    line(kind, ...spots(series(each, "drift"), drift)),
  ];
  /** @param {Scale} scale */
  const rules = ({ y, ticks }) =>
    ticks.flatMap(([value, text]) => [
      line(text === saturation_tolerance ? "limit" : "rule", [LEFT, y(value)], [width - RIGHT, y(value)]),
      label(text, [LEFT - 6, y(value) + 4], "end"),
    ]);

  const first = Math.max(1, step - saturation_window + 1);
  const mean = fitness.y(run.number("mean", step));
  const stride = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((steps) => x(steps) - x(0) >= 45) ?? last;
  const frame = {
    x: x(first),
    width: x(step) - x(first),
    y: FITNESS_PANEL[0],
    height: DRIFT_PANEL[1] - FITNESS_PANEL[0],
  };
  const measured =
    step < run.firstTest ? `not until step ${run.firstTest}` : `${figure(run.number("drift", step))} from the mean`;
  const chart = find("#chart svg");
  chart.setAttribute("viewBox", `0 0 ${width} ${HEIGHT}`);
  fill(
    chart,
    step > 0 && svg("rect", { class: "window", "data-steps": `${first}-${step}`, ...frame }),
    ...rules(fitness),
    ...rules(drift),
    ...(other ? curves(other, "other-curve") : []),
    ...curves(run, "main-curve"),
    svg("path", {
      class: "tops",
      d: spots(series(run, "top"), fitness)
        .map((spot) => `M${spot}h0`)
        .join(""),
    }),
    !Number.isNaN(mean) && line("mean", [x(first), mean], [x(step), mean]),
    ...run.steps.filter((at) => run.shrinksAt(at)).map((at) => mark("shrink", [x(at), MARKS_ROW - 2])),
    ...run.steps.filter((at) => run.wrapsAt(at)).map((at) => mark("wrap", [x(at), MARKS_ROW + 6])),
    ...range(Math.floor(last / stride) + 1).map((n) => label(String(n * stride), [x(n * stride), HEIGHT - 5])),
    label("step", [LEFT - 16, HEIGHT - 5], "end"),
    ...[FITNESS_PANEL, DRIFT_PANEL].map(([top, bottom]) => line("now", [x(step), top - 4], [x(step), bottom + 4])),
    label(
      `Best fitness so far: ${fitnessFigure(run.best(latest(scene, "evaluate")).fitness)}`,
      [0, 12],
      "start",
      "title",
    ),
    label(`Stop test: ${measured}`, [0, DRIFT_PANEL[0] - 10], "start", "title"),
  );
}

/** Returns the step under the pointer. @param {Scene} scene @param {MouseEvent} event */
function pointedStep(scene, event) {
  const { width, last } = chartExtent(scene);
  const bounds = find("#chart").getBoundingClientRect();
  return Math.round(mapped(((event.clientX - bounds.left) * width) / bounds.width, [LEFT, width - RIGHT], [0, last]));
}

/**
 * Has a click or a drag on the chart move to the step under the pointer.
 * @param {() => Scene} currentScene @param {(step: number) => void} moveTo
 */
export function listenToChart(currentScene, moveTo) {
  const chart = find("#chart > svg");
  let start = [0, 0];
  let isDragging = false;
  chart.onclick = (event) => moveTo(pointedStep(currentScene(), event));
  chart.onpointerdown = (event) => {
    start = [event.clientX, event.clientY];
    isDragging = false;
    if (event.button === 0) chart.setPointerCapture(event.pointerId);
  };
  chart.onpointermove = (event) => {
    if (!chart.hasPointerCapture(event.pointerId)) return;
    // A finger that sets off up or down is scrolling the page.
    isDragging ||= Math.abs(event.clientX - start[0]) > Math.abs(event.clientY - start[1]);
    if (isDragging) moveTo(pointedStep(currentScene(), event));
  };
}
