// Draws the arrows and guides that show what the current line of the pseudocode does.

import { reach, SIZE } from "./camera.js";
import { DATA } from "./data.js";
import { svg } from "./dom.js";
import { outline } from "./frame.js";
import { frepAt } from "./frep.js";
import { expectedAt } from "./misfits.js";
import { sighting } from "./probes.js";
import { termsOf } from "./pull.js";
import { arrow, distance, label, line, mark } from "./shapes.js";
import { latest } from "./timeline.js";

/** @import { Camera } from "./camera.js" */
/** @import { Sighting } from "./probes.js" */
/** @import { Scene } from "./timeline.js" */
/** @typedef {(scene: Scene, camera: Camera, seen: Sighting[]) => (SVGElement | null)[]} Action */

/** @param {string} kind @param {number} probe @param {Scene} scene */
const styled = (kind, probe, scene) => (probe === scene.probe ? `${kind} bold` : kind);

/**
 * Draws the lines on which the probes start, and the diagonal on which those cross.
 * @type {Action}
 */
function startingLines({ run, axes }, camera) {
  if (axes.length === 1 || DATA.log) return [];
  const [left, top, right, bottom] = camera.walls(run.boxes[0]);
  const gamma = Number(run.summary.gamma);
  const x = left + gamma * (right - left);
  const y = bottom + gamma * (top - bottom);
  return [
    line("guide", [left, bottom], [right, top]),
    line("guide", [left, y], [right, y]),
    line("guide", [x, top], [x, bottom]),
  ];
}

/** @type {Action} */
function flights(scene, _, seen) {
  return seen.map(({ start, end, isCut }, probe) => {
    return arrow(styled("pull", probe, scene), start, end, isCut ? "cut" : "short");
  });
}

/** Draws every pull, and ties the chosen probe to those that pull it. @type {Action} */
function pulls(scene, camera, seen) {
  const { run, step, probe: chosen } = scene;
  const ties = termsOf(run, step, chosen).map(({ source }) => line("guide", seen[chosen].end, seen[source].end));
  const arrows = seen.map(({ end: from }, probe) => {
    const [across, down] = camera.extent(run.vector("pull", step, probe));
    const { end, isCut } = reach(from, [from[0] + across, from[1] + down]);
    return arrow(styled("pull", probe, scene), from, end, isCut ? "cut" : "exact");
  });
  return [...ties, ...arrows];
}

/**
 * Marks each wall that the chosen probe crossed, with a ruler from it to the old place. Frep is its thick share.
 * @param {Scene} scene @param {Camera} camera @param {Sighting} seen @param {number[]} sides
 */
function rulers(scene, camera, { end, fitness }, sides) {
  const { run, step, probe, axes } = scene;
  const [left, top, right, bottom] = camera.walls(run.box(latest(scene, "shrink")));
  const frep = frepAt(run, latest(scene, "frep"));
  const old = camera.spot(run.settled(step - 1, probe), fitness);
  const marks = [];
  for (const [index, axis] of axes.entries()) {
    if (!sides[axis]) continue;
    const corner = sides[axis] < 0 ? [left, bottom] : [right, top];
    const wall = line("crossed", [left, top].with(index, corner[index]), [right, bottom].with(index, corner[index]));
    const foot = end.with(index, corner[index]);
    const head = end.with(index, old[index]);
    marks.push(wall, line("ruler", foot, head), line("guide", head, old), line("ruler share", foot, end));

    const across = (foot[0] + end[0]) / 2;
    const down = (foot[1] + end[1]) / 2;
    const beside = index ? [across + (across > SIZE / 2 ? -40 : 40), down + 4] : [across, down + 17];
    if (distance(foot, end) > 60) marks.push(label(`Frep ${frep}`, beside, "middle", "frep"));
  }
  return marks.length ? [...marks, mark("outside", old), label("was here", [old[0], old[1] - 10])] : [];
}

/** Draws the strays' return, after the flight or after a shrink. @type {Action} */
function returns(scene, camera, seen) {
  const { run, step, probe: chosen } = scene;
  const [walls, phase] = scene.phase === "settle" ? ["shrink_wall", "shrink"] : ["wall", "fly"];
  const isLogged = DATA.log && scene.phase === "retrieve";
  // An arrow to a logged place would say that the rules put the probe there.
  const retrieved = run.strays(walls, step).filter((probe) => !(isLogged && expectedAt(run, step, probe)));
  const arrows = retrieved.map((probe) => {
    const stray = sighting(run, { ...scene, phase }, camera, probe);
    return arrow(styled("return", probe, scene), stray.end, seen[probe].end, "short");
  });
  if (isLogged) return arrows; // a logged probe need not be where Frep would put it
  return [...rulers(scene, camera, seen[chosen], run.vector(walls, step, chosen)), ...arrows];
}

/** Draws the old box, and each wall's move toward the best point. @type {Action} */
function shrinking({ run, step, axes }, camera) {
  const old = camera.walls(run.box(step - 1));
  const now = camera.walls(run.box(step));
  const best = camera.spot(run.best(step).position, run.best(step).fitness);
  const sides = axes.length === 1 ? [0, 2] : [0, 1, 2, 3];
  const moves = sides.map((side) => arrow("wall", best.with(side % 2, old[side]), best.with(side % 2, now[side])));
  return [svg("path", { class: "guide", d: outline(camera, run.box(step - 1)) }), ...moves];
}

/** @type {Record<string, Action | undefined>} By phase. */
export const ACTIONS = {
  place: startingLines,
  fly: flights,
  retrieve: returns,
  pull: pulls,
  shrink: shrinking,
  settle: returns,
};
