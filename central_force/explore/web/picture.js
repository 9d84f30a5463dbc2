// Draws the picture: the box, the probes, and the arrows of the current line.

import { Camera, MARGIN, reach, SIZE } from "./camera.js";
import { DATA } from "./data.js";
import { fill, find, svg } from "./dom.js";
import { paintLandscape } from "./landscape.js";
import { termsOf } from "./pull.js";
import { arrow, distance, label, line, mark } from "./shapes.js";
import { latest, positionAt } from "./timeline.js";
import { axisName, coordinate, figure, grouped, parsed } from "./words.js";

/** @import { Box } from "./data.js" */
/** @import { Run } from "./run.js" */
/** @import { Spot } from "./shapes.js" */
/** @import { Scene } from "./timeline.js" */

const OVERLAP = 7; // probes that are drawn closer than this share one label
const MOST_NAMED = 28; // probes; in a larger run only the chosen one shows its number

/** @type {{scene: Scene, camera: Camera, spots: Spot[]} | null} */
let drawn = null;

/**
 * Says where a probe is drawn. One that has flown out of the picture waits at its edge, and one that is NaN where it was.
 * @param {Run} run @param {Scene} scene @param {Camera} camera @param {number} probe
 */
function sighting(run, scene, camera, probe) {
  const fitness = run.fitness(latest(scene, "evaluate"), probe);
  const point = positionAt(run, scene, probe);
  const to = camera.spot(point, fitness);
  const from = scene.phase === "fly" ? camera.spot(run.settled(scene.step - 1, probe), fitness) : to;
  const suspects = [...point];
  if (scene.phase === "pull") suspects.push(...run.vector("pull", scene.step, probe));
  if (scene.phase === "evaluate" || scene.phase === "measure") suspects.push(fitness);
  return { ...reach(from, to), point, fitness, isNan: suspects.some(Number.isNaN) };
}
/** @typedef {ReturnType<typeof sighting>} Sighting */

/** @param {Camera} camera @param {Box} box */
function outline(camera, box) {
  const [left, top, right, bottom] = camera.walls(box).map((wall) => Math.min(SIZE + 9, Math.max(-9, wall)));
  return `M${left},${top}V${bottom}H${right}V${top}${camera.axes.length === 1 ? "" : "Z"}`;
}

/**
 * Draws the walls, the numbers on them, and in one dimension the function.
 * @param {Scene} scene @param {Camera} camera
 */
function surroundings(scene, camera) {
  const { run, other, axes } = scene;
  const walls = outline(camera, run.box(latest(scene, "shrink")));
  const far = SIZE - MARGIN;
  /** @param {number} index */
  const scale = (index) => {
    const isFitness = index === axes.length;
    const [low, high] = camera.spans[index];
    const digits = Math.min(15, Math.max(4, Math.ceil(Math.log10(Math.abs(low) / (high - low))) + 3));
    const y = index ? MARGIN - 10 : far + 24;
    const name = label(isFitness ? "fitness" : axisName(axes[index]), [SIZE / 2, y]);
    const ends = [low, high].map((x) =>
      isFitness ? figure(Math.abs(x) < (high - low) / 1e4 ? 0 : x, digits) : coordinate(x, camera.box, axes[index]),
    );
    const transform = index ? `rotate(-90 ${SIZE / 2} ${SIZE / 2})` : "";
    return svg(
      "g",
      { class: "scale", transform },
      label(ends[0], [MARGIN, y], "start"),
      name,
      label(ends[1], [far, y], "end"),
    );
  };
  const curve = axes.length === 1 ? camera.curve().filter(([, fitness]) => Number.isFinite(fitness)) : [];
  return [
    line("curve", ...curve.map(([x, fitness]) => camera.spot([x], fitness))),
    svg("path", { class: "beyond", d: `M0,0H${SIZE}V${SIZE}H0Z${walls}` }),
    other &&
      scene.step <= other.last &&
      svg("path", { class: "other-box", d: outline(camera, other.box(latest(scene, "shrink"))) }),
    svg("path", { class: "box", d: walls }),
    scale(0),
    scale(1),
  ];
}

/**
 * Draws the lines on which the probes start, and the diagonal on which those cross.
 * @param {Scene} scene @param {Camera} camera
 */
function startingLines({ run, axes }, camera) {
  if (axes.length === 1 || DATA.log) return [];
  const [left, top, right, bottom] = camera.walls(run.boxes[0]);
  const gamma = Number(run.summary.gamma);
  const [x, y] = [left + gamma * (right - left), bottom + gamma * (top - bottom)];
  return [
    line("guide", [left, bottom], [right, top]),
    line("guide", [left, y], [right, y]),
    line("guide", [x, top], [x, bottom]),
  ];
}

/**
 * Marks each wall that the chosen probe crossed, and the way from there to its old place, of which it goes the share Frep.
 * @param {Scene} scene @param {Camera} camera @param {Sighting} seen
 */
function rulers(scene, camera, { end, fitness }) {
  const { run, step, probe, axes } = scene;
  const isLate = scene.phase === "settle";
  const sides = run.vector(isLate ? "shrink_wall" : "wall", step, probe);
  const [left, top, right, bottom] = camera.walls(run.box(latest(scene, "shrink")));
  const frep = figure(run.number("frep", latest(scene, "frep")));
  const old = camera.spot(run.settled(step - 1, probe), fitness);
  const marks = [];
  for (const [index, axis] of axes.entries()) {
    if (!sides[axis]) continue;
    const [x, y] = sides[axis] < 0 ? [left, bottom] : [right, top];
    const wall = index ? line("crossed", [left, y], [right, y]) : line("crossed", [x, top], [x, bottom]);
    const [foot, head] = index
      ? [
          [end[0], y],
          [end[0], old[1]],
        ]
      : [
          [x, end[1]],
          [old[0], end[1]],
        ];
    marks.push(wall, line("ruler", foot, head), line("guide", head, old), line("ruler share", foot, end));
    if (distance(foot, end) < 60) continue;
    const [across, down] = [(foot[0] + end[0]) / 2, (foot[1] + end[1]) / 2];
    const spot = index ? [across + (across > SIZE / 2 ? -40 : 40), down + 4] : [across, down + 17];
    marks.push(label(`Frep ${frep}`, spot, "middle", "frep"));
  }
  return marks.length ? [...marks, mark("outside", old), label("was here", [old[0], old[1] - 10])] : [];
}

/** Draws what the current line does. @param {Scene} scene @param {Camera} camera @param {Sighting[]} seen */
function action(scene, camera, seen) {
  const { run, step, phase } = scene;
  /** @param {string} kind @param {number} probe */
  const styled = (kind, probe) => (probe === scene.probe ? `${kind} bold` : kind);

  if (phase === "place") return startingLines(scene, camera);
  if (phase === "fly")
    return seen.map(({ start, end, isCut }, probe) =>
      arrow(styled("pull", probe), start, end, isCut ? "cut" : "short"),
    );
  if (phase === "pull") {
    const ties = termsOf(run, step, scene.probe).map(({ source }) =>
      line("guide", seen[scene.probe].end, seen[source].end),
    );
    const pulls = seen.map(({ end: from }, probe) => {
      const [across, down] = camera.extent(run.vector("pull", step, probe));
      const { end, isCut } = reach(from, [from[0] + across, from[1] + down]);
      return arrow(styled("pull", probe), from, end, isCut ? "cut" : "exact");
    });
    return [...ties, ...pulls];
  }
  if (phase === "retrieve" || phase === "settle") {
    const before = { ...scene, phase: phase === "settle" ? "shrink" : "fly" };
    const returns = run
      .strays(phase === "settle" ? "shrink_wall" : "wall", step)
      .map((probe) =>
        arrow(styled("return", probe), sighting(run, before, camera, probe).end, seen[probe].end, "short"),
      );
    const obeysRule = !DATA.log || phase === "settle";
    return [...(obeysRule ? rulers(scene, camera, seen[scene.probe]) : []), ...returns];
  }
  if (phase === "shrink") {
    const [old, now] = [camera.walls(run.box(step - 1)), camera.walls(run.box(step))];
    const best = run.best(step);
    const [x, y] = camera.spot(best.position, best.fitness);
    const moves = [0, 2].map((side) => arrow("wall", [old[side], y], [now[side], y]));
    if (scene.axes.length > 1) moves.push(...[1, 3].map((side) => arrow("wall", [x, old[side]], [x, now[side]])));
    return [svg("path", { class: "guide", d: outline(camera, run.box(step - 1)) }), ...moves];
  }
  return [];
}

/**
 * Labels each probe, or each heap of them: ×3 for three at one point, and ≈3 for three that only look so.
 * @param {Scene} scene @param {Sighting[]} seen
 */
function names({ run, step, probe: chosen }, seen) {
  /** @type {number[][]} */
  const heaps = [];
  for (const probe of run.probes) {
    const heap = heaps.find(([first]) => distance(seen[first].end, seen[probe].end) < OVERLAP);
    if (heap) heap.push(probe);
    else heaps.push([probe]);
  }
  const stacks = run.stacks(
    step,
    seen.map(({ point }) => point),
  );
  return heaps.map((heap, index) => {
    const stacked = Math.max(0, ...stacks.filter(([first]) => heap.includes(first)).map((stack) => stack.length));
    const words = [];
    const hasRoom = heaps
      .slice(index + 1)
      .every(([next]) => distance(seen[next].end, seen[heap[0]].end) > 2.5 * OVERLAP);
    if (heap.length === 1 && (heap[0] === chosen || (hasRoom && run.probes.length <= MOST_NAMED)))
      words.push(heap[0] + 1);
    if (heap.length > Math.max(1, stacked) && (hasRoom || stacked || heap.length > 2)) words.push(`≈${heap.length}`);
    if (stacked) words.push(heap.length > stacked ? `(×${stacked})` : `×${stacked}`);
    if (heap.some((probe) => seen[probe].isNan)) words.push("NaN");
    const [x, y] = seen[heap[0]].end;
    const gap = heap.includes(chosen) ? 10 : 6;
    const isNearRight = x > SIZE - 50;
    const spot = [isNearRight ? x - gap : x + gap, y < 25 ? y + gap + 10 : y - gap];
    return label(
      words.join(" "),
      spot,
      isNearRight ? "end" : "start",
      stacked || words.includes("NaN") ? "alert" : "name",
    );
  });
}

/**
 * Marks the other sweep's probes, or the place where a log's probe should be.
 * @param {Scene} scene @param {Camera} camera @param {Sighting[]} seen
 */
function comparisons(scene, camera, seen) {
  const { other, step } = scene;
  if (other && step <= other.last) {
    const spots = other.probes.map((probe) => sighting(other, scene, camera, probe).end);
    return [line("tie", seen[scene.probe].end, spots[scene.probe]), ...spots.map((spot) => mark("other", spot))];
  }
  const difference = DATA.log?.difference;
  if (!difference?.expected || difference.probe === null || difference.step !== step || scene.phase === "fly")
    return [];
  const logged = seen[difference.probe];
  const { end } = reach(logged.end, camera.spot(difference.expected.map(parsed), logged.fitness));
  return [
    line("tie", logged.end, end),
    mark("expected", end),
    label("expected", [end[0], end[1] + (end[1] > logged.end[1] ? 27 : -18)], "middle", "alert"),
  ];
}

/**
 * Glides from the last picture to this one, which is already complete.
 * @param {Scene} scene @param {Camera} camera @param {Spot[]} spots @param {Element[]} dots
 */
function glide(scene, camera, spots, dots) {
  if (drawn?.scene.run !== scene.run || drawn.scene.axes !== scene.axes) return;
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const timing = { duration: 260, easing: "ease-out" };
  if (drawn.camera.box === camera.box) {
    for (const [probe, [x, y]] of drawn.spots.entries()) {
      dots[probe].animate({ translate: [`${x - spots[probe][0]}px ${y - spots[probe][1]}px`, "0 0"] }, timing);
    }
  } else if (Math.abs(drawn.camera.shrinks - camera.shrinks) === 1 && scene.axes.length > 1) {
    const [left, top, right] = drawn.camera.walls(camera.box);
    const scale = (right - left) / (SIZE - 2 * MARGIN);
    const [x, y] = [left, top].map((wall) => (100 * (wall - scale * MARGIN)) / SIZE);
    find("#stage").animate({ transform: [`translate(${x}%, ${y}%) scale(${scale})`, "none"] }, timing);
  }
}

/** @param {Camera} camera */
function aboutView(camera) {
  const words = camera.shrinks ? [`Magnified ×${grouped(2 ** camera.shrinks)}.`] : [];
  if (!camera.slice) words.push("The function was not sampled for this view.");
  else if (DATA.dimensions > 2)
    words.push("The background is a slice through the run’s best point; most probes are off it.");
  if (DATA.dimensions > 1 && camera.slice?.samples.values.includes(0))
    words.push("Where it is blank, the function is undefined.");
  if (camera.slice && DATA.has_noise) words.push("The background leaves out the noise.");
  return words.join(" ");
}

/** @param {Scene} scene */
export function drawPicture(scene) {
  const { run } = scene;
  const camera = new Camera(scene);
  if (drawn?.camera.box !== camera.box || drawn.camera.axes !== camera.axes) {
    paintLandscape(/** @type {HTMLCanvasElement} */ (document.querySelector("#stage canvas")), camera);
  }
  const seen = run.probes.map((probe) => sighting(run, scene, camera, probe));
  const dots = seen.map(({ end, isCut, isNan }, probe) => {
    const dot = mark(isNan ? "nan" : isCut ? "outside" : "probe", end);
    return svg("g", { "data-probe": probe + 1 }, probe === scene.probe && mark("chosen", end), dot);
  });
  const best = run.best(latest(scene, "evaluate"));
  fill(
    find("#stage svg"),
    ...surroundings(scene, camera),
    ...action(scene, camera, seen),
    scene.phase !== "place" && mark("best", reach(camera.spot(best.position, best.fitness), [Number.NaN]).start),
    ...comparisons(scene, camera, seen),
    ...dots,
    ...names(scene, seen),
  );
  find("#view").textContent = aboutView(camera);

  const spots = seen.map(({ end }) => end);
  glide(scene, camera, spots, dots);
  drawn = { scene, camera, spots };
}

/**
 * Returns the probe that a click means, or null. Clicking a heap again picks the next probe in it.
 * @param {MouseEvent} event
 */
export function clickedProbe(event) {
  if (!drawn) return null;
  const { left, top, width } = find("#window").getBoundingClientRect();
  const click = [event.clientX - left, event.clientY - top].map((pixels) => (pixels * SIZE) / width);
  const { spots, scene } = drawn;
  const closest = spots.reduce((a, b) => (distance(b, click) < distance(a, click) ? b : a));
  if (distance(closest, click) > 30) return null;
  const heap = scene.run.probes.filter((probe) => distance(spots[probe], closest) < OVERLAP);
  return heap.includes(scene.probe) ? heap[(heap.indexOf(scene.probe) + 1) % heap.length] : spots.indexOf(closest);
}
