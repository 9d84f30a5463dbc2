// Reads what Python put in the page. Probes and coordinates count from 0 in the code, and from 1 for the reader.

/**
 * @typedef {{type: keyof typeof ARRAY_TYPES, shape: number[], data: string}} Packed
 * @typedef {{shape: number[], values: Float64Array | Int8Array | Uint16Array}} Unpacked
 * @typedef {{step: number, lower: number[], upper: number[]}} Box The walls from the end of a step on.
 * @typedef {{box: number, axes: number[], values: Packed}} PackedSlice Samples of the function over one box.
 * @typedef {{arrays: Record<string, Packed>, boxes: Box[], slices: PackedSlice[]}} Recording
 * @typedef {{probes_per_dim: number, gamma: string, last_step: number, evaluations: number, best_fitness: string,
 *   recording: Recording | null}} Summary
 * @typedef {{edition: string, max_steps: number, first_frep: string, frep_increment: string, frep_after_wrap: string,
 *   frep_limit: string, first_shrink: number, shrink_every: number, saturation_window: number,
 *   saturation_delay: number, saturation_tolerance: string, G: string, alpha: string, beta: string}} Settings
 * @typedef {{label: string, source: string, settings: Settings, pull: string, best: number, runs: Summary[]}} Sweep
 * @typedef {{step: number, phase: string, probe?: number, axis?: number}} Parting
 * @typedef {{first_bit: number | null, place: Parting | null}} Divergence
 * @typedef {{step: number, probe: number | null, phase: string, axis: number, expected: string[] | null}} Difference
 * @typedef {{verdict: string, difference: Difference | null}} Log
 */

/**
 * @type {{dimensions: number, has_noise: boolean, sweeps: Sweep[], divergences: (Divergence | null)[], notes: string[],
 *   slices: PackedSlice[], published_evaluations: number | null, log: Log | null}}
 */
export const DATA = JSON.parse(document.getElementById("data")?.textContent ?? "");

const ARRAY_TYPES = { float64: Float64Array, int8: Int8Array, uint16: Uint16Array };

/** @param {Packed} packed @returns {Promise<Unpacked>} */
export async function unpack({ type, shape, data }) {
  const text = atob(data);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return { shape, values: new ARRAY_TYPES[type](await new Response(stream).arrayBuffer()) };
}
