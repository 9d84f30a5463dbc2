// Shows one probe's numbers: its move in this step, any retrieval, and the pull on it, split into arrows.

import { axisNames, nonzeroAxes } from "./axes.js";
import { DATA } from "./data.js";
import { button, fill, find, html, paragraph, range, svg, table } from "./dom.js";
import { frepAt } from "./frep.js";
import { expectedAt, withWrongFitness } from "./misfits.js";
import { addsUp, CONTROLS, hasPapersLaw, sumOf, termsOf } from "./pull.js";
import { arrow, distance, label, mark } from "./shapes.js";
import { latest, positionAt } from "./timeline.js";
import { axisName, coordinate, figure, fitnessFigure, grouped, probeNames } from "./words.js";

/** @import { Term } from "./pull.js" */
/** @import { Go, Scene } from "./timeline.js" */

/** @param {Scene} scene */
const listedAxes = ({ axes, listsAll }) => (listsAll ? range(DATA.dimensions) : axes);

/** Lays out the probe's places in this step, as far as the step has gone. @param {Scene} scene */
function moveTable(scene) {
  const { run, other, step, probe } = scene;
  const axes = listedAxes(scene);
  const expected = scene.phase === "fly" ? null : expectedAt(run, step, probe);
  /** @param {string} name @param {number[]} point @param {number[]} [unlike] What it must differ from, where wrong. */
  const row = (name, point, unlike) => [
    name,
    ...axes.map((axis) =>
      coordinate(point[axis], run.box(step), axis, expected?.axes.includes(axis) ? unlike?.[axis] : undefined),
    ),
  ];

  const rows = [];
  const position = run.vector("position", step, probe);
  if (step === 0) rows.push(row("starts at", position, expected?.point));
  else {
    const pull = run.vector("pull", step - 1, probe);
    rows.push(row("was at", run.settled(step - 1, probe)), ["+ its pull", ...axes.map((axis) => figure(pull[axis]))]);
    rows.push(row("= flies to", run.flown(step, probe)));
    if (scene.phase !== "fly") rows.push(row(DATA.log ? "the log has" : "lands at", position, expected?.point));
  }
  if (expected) rows.push(row("expected", expected.point, position));
  if (latest(scene, "settle") === step && run.vector("shrink_wall", step, probe).some(Boolean)) {
    rows.push(row("after the shrink", run.settled(step, probe)));
  }
  if (other && step <= other.last) rows.push(row(`◇ ${other.label}`, positionAt(other, scene, probe)));
  const unlisted = expected?.axes.filter((axis) => !axes.includes(axis)) ?? [];
  return [
    table("move", [`In step ${step}`, ...axes.map(axisName)], rows),
    unlisted.length > 0 && paragraph(`Not listed here, it is wrong in ${axisNames(unlisted)}.`),
  ];
}

/**
 * Writes out the rule for each coordinate that was retrieved, after the flight or, if `isLate`, after the shrink.
 * @param {Scene} scene @param {boolean} isLate
 */
function retrievals(scene, isLate) {
  const { run, step, probe } = scene;
  if (step === 0 || (isLate && latest(scene, "settle") < step)) return [];
  const before = isLate ? step : step - 1;
  const box = run.box(before);
  const frep = frepAt(run, before);
  const sides = run.vector(isLate ? "shrink_wall" : "wall", step, probe);
  const stray = isLate ? run.vector("position", step, probe) : run.flown(step, probe);
  const kept = isLate ? run.settled(step, probe) : run.vector(DATA.log ? "by_rule" : "position", step, probe);
  const old = run.settled(step - 1, probe);

  const unlisted = nonzeroAxes(sides).filter((axis) => !listedAxes(scene).includes(axis));
  const rules = listedAxes(scene)
    .filter((axis) => sides[axis])
    .map((axis) => {
      const isLow = sides[axis] < 0;
      /** @param {number} x */
      const written = (x) => coordinate(x, run.box(step), axis);
      /** @param {string} wall */
      const sumFrom = (wall) =>
        `${wall} + ${frep} × (${written(old[axis])} − ${wall.startsWith("−") ? `(${wall})` : wall})`;
      const lower = box.lower[axis];
      const upper = box.upper[axis];
      const what = Number.isNaN(stray[axis]) ? "is NaN, which counts as past" : "is past";
      const which = `${isLate ? "new " : ""}${isLow ? "lower" : "upper"}`;
      const why = `${axisName(axis)} ${what} the ${which} wall, and Frep is ${frep}:`;
      const sum = sumFrom(written(isLow ? lower : upper));
      const result = written(kept[axis]);
      const isOldOutside = old[axis] < lower || old[axis] > upper;
      const isOnWall = kept[axis] === lower || kept[axis] === upper;
      // A Frep over 1 can carry it right through the box, and the upper wall is tested second.
      const crossesTheBox = isLow && run.number("frep", before) * (old[axis] - lower) > upper - lower;
      let rule = `${sum} = ${result}`;
      if (isOldOutside && isOnWall) rule = `${sum} is outside too, so it stops on a wall, at ${result}`;
      else if (crossesTheBox) rule = `${sum} is past the upper wall, so ${sumFrom(written(upper))} = ${result}`;
      return html("p", { class: "retrieval" }, why, " ", html("span", {}, rule));
    });
  const wall = isLate ? "a new wall" : "a wall";
  return [...rules, unlisted.length > 0 && paragraph(`Not listed here, it is past ${wall} in ${axisNames(unlisted)}.`)];
}

/** Draws the terms tip to tail, with their sum, at a scale of their own. @param {Scene} scene @param {Term[]} terms */
function tipToTail({ axes }, terms) {
  const corners = [[0, 0]];
  for (const [index, term] of terms.entries()) {
    const [x, y] = corners[index];
    corners.push([x + term.arrow[axes[0]], y - (term.arrow[axes[1]] ?? 0)]);
  }
  const [xs, ys] = [0, 1].map((i) => corners.map((corner) => corner[i]));
  const left = Math.min(...xs);
  const top = Math.min(...ys);
  const width = Math.max(...xs) - left;
  const height = Math.max(...ys) - top;
  const scale = Math.min(280 / width, 100 / height);
  if (!(scale > 0 && scale < Number.POSITIVE_INFINITY)) return null;

  // Along one coordinate the arrows would hide each other, so each has a row of its own.
  const drop = axes.length === 1 ? Math.min(16, 100 / terms.length) : 0;
  const spots = corners.map(([x, y]) => [160 + (x - left - width / 2) * scale, 16 + (y - top) * scale]);
  const parts = terms.flatMap(({ source }, index) => {
    const [from, to] = [spots[index], spots[index + 1]].map(([x, y]) => [x, y + drop * (index + 1)]);
    const middle = [(from[0] + to[0]) / 2 - 6, (from[1] + to[1]) / 2 - 4];
    return [arrow("term", from, to), distance(from, to) > 24 && label(String(source + 1), middle, "middle", "name")];
  });
  const viewBox = `0 0 320 ${height * scale + drop * terms.length + 30}`;
  const about = { id: "tip-to-tail", viewBox, role: "img", "aria-label": "The arrows laid tip to tail, and their sum" };
  return svg("svg", about, arrow("pull bold", spots[0], spots[terms.length]), ...parts, mark("probe", spots[0]));
}

/**
 * Ends a sentence about a pull, by comparing its longest component with the box as that now stands.
 * @param {Scene} scene @param {number[]} pull
 */
function aboutLength(scene, pull) {
  const { lower, upper } = scene.run.box(latest(scene, "shrink"));
  const shares = pull.map((x, axis) => Math.abs(x) / (upper[axis] - lower[axis]) || 0);
  const widths = Math.max(...shares);
  if (widths < 2 || !Number.isFinite(widths)) return ".";
  const rounded = widths < 1e9 ? grouped(Number(widths.toPrecision(2))) : figure(widths, 2);
  const times = `${rounded} times the box’s width.`;
  if (DATA.dimensions <= 2) return `, which is ${times}`;
  const axis = shares.indexOf(widths);
  return `. In ${axisName(axis)} it is ${figure(pull[axis])}, which is ${times}`;
}

/** Splits the last pull that was computed for the probe. @param {Scene} scene @param {Go} go */
function pullWorking(scene, go) {
  const { run, probe } = scene;
  const step = latest(scene, "pull");
  if (step === 0)
    return [
      paragraph(
        "Its pull is zero until the algorithm’s line 8, in step 1. Click any probe in the picture to see its numbers here.",
      ),
    ];
  const heading = html("h3", {}, step === scene.step ? "The pull for its next move" : `That pull, from step ${step}`);
  const terms = termsOf(run, step, probe);
  const pull = run.vector("pull", step, probe);
  const axes = listedAxes(scene);
  if (!terms.length && !pull.some(Boolean)) {
    return [
      heading,
      paragraph(run.settings.G === "0" ? "With G = 0, it is zero." : "No probe is fitter, so it is zero."),
    ];
  }

  /** @param {number[]} vector */
  const listed = (vector) => {
    const figures = axes.map((axis) => figure(vector[axis])).join(", ");
    return axes.length > 1 ? `(${figures})` : figures;
  };
  /** @param {number} source */
  const choose = (source) => {
    go({ probe: source });
    find("#inspector h2").scrollIntoView({ block: "nearest" }); // the new working may end above the window
  };
  const isPlain = hasPapersLaw(run);
  const rows = terms.map(({ source, lead, distance, direction, arrow }) => [
    button(() => choose(source), String(source + 1)),
    figure(lead),
    distance === 0 ? "same point: 0 ÷ 0" : listed(direction.map((x) => Number(x.toFixed(3)))),
    ...(isPlain ? [] : [listed(arrow)]),
  ]);
  const unlisted = axes.length < DATA.dimensions && ` in ${axisNames(axes)}`;
  const sum = html("span", { id: "pull" }, listed(pull));
  const addsUpTo = isPlain ? "Lead × direction adds up to " : "The arrows add up to ";
  const control = CONTROLS[run.pull];
  const opening = control ? `${addsUpTo}${listed(sumOf(terms, pull))}. ${control} So the pull is ` : addsUpTo;
  return [
    heading,
    html("p", { class: "sum" }, opening, sum, unlisted, aboutLength(scene, pull)),
    !addsUp(run, terms, pull) &&
      html("p", { class: "bad" }, "The sum is the engine’s. Its terms need more digits than this page has."),
    tipToTail(scene, terms),
    table("terms", ["fitter probe", "lead", "direction", ...(isPlain ? [] : ["arrow"])], rows),
  ];
}

/** @param {Scene} scene @param {Go} go */
export function drawWorking(scene, go) {
  const { run, probe } = scene;
  const step = latest(scene, "evaluate");
  const fitness = html("b", { id: "fitness" }, fitnessFigure(run.fitness(step, probe)));
  const mates = run.stacks(step).find((stack) => stack.includes(probe)) ?? [];
  const stacked = mates.length ? `, at the same point as ${probeNames(mates.filter((mate) => mate !== probe))}` : "";
  fill(
    find("#working"),
    ...moveTable(scene),
    ...retrievals(scene, false),
    scene.phase !== "place" &&
      paragraph(step === scene.step ? "Its fitness is " : "Its last fitness was ", fitness, stacked, "."),
    withWrongFitness(scene) === probe && html("p", { class: "bad" }, "That is not what the function gives."),
    ...retrievals(scene, true),
    ...pullWorking(scene, go),
  );
}
