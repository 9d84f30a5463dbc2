// Writes numbers and names as people read them.

/** @import { Box } from "./data.js" */

/** Reads a number as Python writes it. @param {string} text */
export const parsed = (text) => Number(text.replace("inf", "Infinity"));

/** @param {number} value */
export function figure(value, digits = 6) {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "∞").replace("-", "−");
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 10 ** Math.max(digits, 6));
  return (isPlain ? String(rounded) : rounded.toExponential()).replace("e+", "e").replaceAll("-", "−");
}

/** Writes a fitness, with as many digits as `cfo run` gives it. @param {number} value */
export const fitnessFigure = (value) => figure(value, 10);

/**
 * Writes a coordinate, with more digits if it is in or near a narrow box, so that places there stay distinct.
 * It has enough to differ from `unlike` too, if that is given.
 * @param {number} value @param {Box} box @param {number} axis @param {number} [unlike]
 */
export function coordinate(value, box, axis, unlike) {
  const lower = box.lower[axis];
  const upper = box.upper[axis];
  const shared = Math.ceil(Math.log10(Math.abs(value) / Math.max(upper - lower, Math.abs(value - lower)))) || 0;
  let digits = Math.min(15, Math.max(6, shared + 4));
  while (unlike !== undefined && digits < 17 && figure(value, digits) === figure(unlike, digits)) digits++;
  return figure(value, digits);
}

/** @param {number} axis */
export const axisName = (axis) => `x${String(axis + 1).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)])}`;

/** @param {number} number */
export const grouped = (number) => number.toLocaleString("en-US");

/** @param {number} number @param {string} one @param {string} many */
export const plural = (number, one, many = `${one}s`) => `${grouped(number)} ${number === 1 ? one : many}`;

/** @param {string[]} names */
export const listing = (names) => new Intl.ListFormat("en-GB").format(names);

/** Names some probes, or counts them if they are many. @param {number[]} probes */
export function probeNames(probes) {
  if (probes.length > 5) return `${probes.length} probes`;
  const names = listing(probes.map((probe) => String(probe + 1)));
  return `${probes.length === 1 ? "probe" : "probes"} ${names}`;
}

/** @param {string} text */
export const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
