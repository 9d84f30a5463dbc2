// Keeps the reader's place in the page's address, as in #run=10,0.4&step=12&line=pull&probe=3.

import { facing } from "./axes.js";
import { DATA } from "./data.js";
import { listing } from "./words.js";

/** @import { Place } from "./timeline.js" */

let retry = 0;

/** @param {number} index */
function runName(index) {
  const { probes_per_dim, gamma } = DATA.sweeps[0].runs[index];
  return DATA.log ? "log" : `${probes_per_dim},${gamma}`;
}

/** Spells each number in a field's value in one way, so that 4,0.30 is 4,0.3. @param {string} value */
function respelled(value) {
  const parts = value.split(",").map((part) => (part.trim() && !Number.isNaN(Number(part)) ? Number(part) : part));
  return parts.join();
}

/** Reads an address. What it lacks or garbles is taken from where the page opens. @param {URLSearchParams} fields */
export function placeNamed(fields) {
  /** @param {string} name */
  const given = (name) => respelled(fields.get(name) ?? "");
  /** @param {string} name @param {number} first */
  const counted = (name, first) => (/^\d+$/.test(given(name)) ? Number(given(name)) - first : null);

  const { runs, best } = DATA.sweeps[0];
  const index = runs.findIndex((run, each) => run.recording && respelled(runName(each)) === given("run"));
  const difference = DATA.log?.difference;
  const step = counted("step", 0) ?? difference?.step ?? 0;
  const usualAxes = facing([0, 1].slice(0, DATA.dimensions), difference ? [difference.axis] : []);
  const axes = [counted("across", 1) ?? usualAxes[0], counted("up", 1) ?? usualAxes[1]];
  const areAxes = axes[0] !== axes[1] && axes.every((axis) => axis >= 0 && axis < DATA.dimensions);
  const usualPhase = step === 0 ? "place" : "evaluate";
  return {
    side: DATA.sweeps.length > 1 && fields.has("swapped") ? 1 : 0,
    index: index < 0 ? best : index,
    step,
    phase: fields.get("line") ?? (step === difference?.step ? difference.phase : usualPhase),
    probe: counted("probe", 1) ?? difference?.probe ?? -1,
    axes: areAxes ? axes : usualAxes,
    listsAll: fields.has("all"),
    follow: !fields.has("whole"),
  };
}

/** Lists the fields of a place's address. @param {Place} place */
function fieldsOf({ side, index, step, phase, probe, axes, listsAll, follow }) {
  const fields = [`run=${runName(index)}`, `step=${step}`, `line=${phase}`, `probe=${probe + 1}`];
  if (DATA.dimensions > 2 || axes[0] > 0) fields.push(`across=${axes[0] + 1}`, `up=${axes[1] + 1}`);
  if (side) fields.push("swapped");
  if (listsAll) fields.push("all");
  if (!follow) fields.push("whole");
  return fields;
}

/**
 * Says which of an address's fields the place that is shown does not meet, or returns "" if it meets them all.
 * @param {URLSearchParams} asked @param {Place} place
 */
export function aboutUnmet(asked, place) {
  const shown = new URLSearchParams(fieldsOf(place).join("&"));
  for (const [index, axis] of place.axes.entries()) shown.set(index ? "up" : "across", String(axis + 1));
  const unmet = [...asked].filter(([name, value]) => {
    const actual = shown.get(name);
    const isSwitchedOn = actual === "";
    return actual === null || (!isSwitchedOn && respelled(actual) !== respelled(value));
  });
  if (!unmet.length) return "";

  const missing = unmet.map(([name, value]) => (value ? `${name}=${value}` : name));
  const substitutes = unmet.filter(([name]) => shown.has(name)).map(([name]) => `${name}=${shown.get(name)}`);
  const instead = substitutes.length ? ` It shows ${listing(substitutes)} instead.` : "";
  return `The address asks for ${listing(missing)}, which this page cannot show.${instead}`;
}

/** Writes the address. A jump leaves the old one for the browser's Back. @param {Place} place */
export function writeAddress(place, isJump = false) {
  const address = `#${fieldsOf(place).join("&")}`;
  const isInNotebook = location.protocol === "about:"; // where a frame has no address of its own
  clearTimeout(retry);
  if (isInNotebook || location.hash === address) return;
  try {
    if (isJump) history.pushState(null, "", address);
    else history.replaceState(null, "", address);
  } catch {
    // Browsers limit how often an address may change. Past the limit some throw, and others do nothing.
  }
  if (location.hash !== address) retry = setTimeout(() => writeAddress(place, isJump), 1000);
}
