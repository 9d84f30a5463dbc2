// Places the probes in the picture, labels them, and marks what they are compared with.

import { reach, SIZE } from "./camera.js";
import { expectedAt, misfits, withWrongFitness } from "./misfits.js";
import { distance, label, line, mark } from "./shapes.js";
import { latest, positionAt } from "./timeline.js";

/** @import { Camera } from "./camera.js" */
/** @import { Run } from "./run.js" */
/** @import { Scene } from "./timeline.js" */

export const OVERLAP = 7; // probes that are drawn closer than this make a heap, which has one label
const MOST_NAMED = 28; // probes; in a larger run only the chosen one shows its number

/**
 * Says where a probe is drawn. One that is off the picture waits at its edge, and one that is NaN where it was.
 * @param {Run} run @param {Scene} scene @param {Camera} camera @param {number} probe
 */
export function sighting(run, scene, camera, probe) {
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

/** @param {Sighting[]} seen */
function heapsOf(seen) {
  /** @type {number[][]} */
  const heaps = [];
  for (const [probe, { end }] of seen.entries()) {
    const heap = heaps.find(([first]) => distance(seen[first].end, end) < OVERLAP);
    if (heap) heap.push(probe);
    else heaps.push([probe]);
  }
  return heaps;
}

/**
 * Labels each probe, or each heap of them: ×3 for three at one point, and ≈3 for three that only look so.
 * @param {Scene} scene @param {Sighting[]} seen
 */
export function probeLabels(scene, seen) {
  const { run, step, probe: chosen } = scene;
  const points = seen.map(({ point }) => point);
  const stacks = run.stacks(step, points);
  return heapsOf(seen).map((heap, index, heaps) => {
    const [x, y] = seen[heap[0]].end;
    const stacked = Math.max(0, ...stacks.filter(([first]) => heap.includes(first)).map((stack) => stack.length));
    const hasNan = heap.some((probe) => seen[probe].isNan);
    const isWrong = heap.includes(withWrongFitness(scene) ?? -1);
    const hasRoom = heaps.slice(index + 1).every(([next]) => distance(seen[next].end, [x, y]) > 2.5 * OVERLAP);
    const isNamed = heap[0] === chosen || (hasRoom && seen.length <= MOST_NAMED);

    const words = [];
    if (heap.length === 1 && isNamed) words.push(heap[0] + 1);
    if (heap.length > Math.max(1, stacked) && (hasRoom || heap.length > 2)) words.push(`≈${heap.length}`);
    if (stacked) words.push(heap.length > stacked ? `(×${stacked})` : `×${stacked}`);
    if (hasNan) words.push("NaN");
    if (isWrong) words.push("(wrong fitness)");

    const gap = heap.includes(chosen) ? 10 : 6;
    const isNearRight = x > SIZE - (isWrong ? 160 : 70);
    const spot = [isNearRight ? x - gap : x + gap, y < 25 ? y + gap + 10 : y - gap];
    return label(words.join(" "), spot, isNearRight ? "end" : "start", stacked || hasNan || isWrong ? "alert" : "name");
  });
}

/**
 * Marks the other sweep's probes, or the places where a log's probes should be.
 * @param {Scene} scene @param {Camera} camera @param {Sighting[]} seen
 */
export function comparisons(scene, camera, seen) {
  const { run, other, step } = scene;
  if (other && step <= other.last) {
    const spots = other.probes.map((probe) => sighting(other, scene, camera, probe).end);
    return [line("tie", seen[scene.probe].end, spots[scene.probe]), ...spots.map((spot) => mark("other", spot))];
  }
  const probes = misfits(scene);
  const named = probes.includes(scene.probe) ? scene.probe : probes[0]; // more labels would hide each other
  return probes.flatMap((probe) => {
    const logged = seen[probe];
    const { end } = reach(logged.end, camera.spot(expectedAt(run, step, probe)?.point ?? [], logged.fitness));
    const beside = [end[0], end[1] + (end[1] > logged.end[1] ? 27 : -18)];
    return [
      line("tie", logged.end, end),
      mark("expected", end),
      probe === named && label("expected", beside, "middle", "alert"),
    ];
  });
}
