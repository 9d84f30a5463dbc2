// Deals with the coordinates that the picture leaves out: it turns to them, or else the words name them.

import { axisName, listing } from "./words.js";

/** Lists the coordinates in which a vector is not zero. @param {number[]} vector */
export const nonzeroAxes = (vector) => [...vector.keys()].filter((axis) => vector[axis] !== 0);

/**
 * Keeps the picture's coordinates if one of them is concerned, and otherwise turns to the first that is.
 * That one is paired with its neighbour, since only such pairs are sure to have a background.
 * @param {number[]} axes @param {number[]} concerned
 */
export function facing(axes, concerned) {
  if (!concerned.length || concerned.some((axis) => axes.includes(axis))) return axes;
  const up = Math.max(1, concerned[0]);
  return [up - 1, up];
}

/** Names some coordinates, or counts them if they are many. @param {number[]} axes */
export const axisNames = (axes) => (axes.length > 5 ? `${axes.length} coordinates` : listing(axes.map(axisName)));
