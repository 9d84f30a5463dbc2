// Lists the pseudocode, with the line numbers of docs/algorithm.md and the letters of the paper's Fig. 1.

import { DATA } from "./data.js";
import { fill, find, html } from "./dom.js";
import { storyOf } from "./story.js";

/** @import { Run } from "./run.js" */
/** @import { Scene } from "./timeline.js" */

/** @type {Record<string, string>} By the kind of pull. */
const PULL_LINES = {
  gravity: "A = the pull of the fitter probes",
  signs: "A = ∞ × the signs of the pull",
  coin: "A = the pull, with random signs",
};

/**
 * Returns each line's phase, number, letter, depth and text.
 * @param {Run} run @returns {[string, string, string, number, string][]}
 */
function linesOf({ settings, firstTest, frepLimit, pull }) {
  const { first_frep, frep_increment, frep_after_wrap, first_shrink, shrink_every: period, max_steps } = settings;
  const first = Math.ceil(first_shrink / period) * period;
  const shrinks = period ? `if step is ${first}, ${first + period}, ${first + 2 * period}, …:` : "never, in this run:";
  const wraps =
    frepLimit === Infinity ? ", and never wraps" : `; past ${settings.frep_limit}, it is ${frep_after_wrap}`;
  return [
    ["place", "1", "(a.2)", 0, "place the probes R"],
    ["measure", "2", "(a.3)", 0, "evaluate them: M = f(R)"],
    ["prepare", "3", "(a.1)", 0, "set each pull A to 0"],
    ["prepare", "4", "(a.4)", 0, `Frep = ${first_frep}`],
    ["", "", "", 0, `for step = 1, 2, … ${max_steps}:`],
    ["fly", "5", "(b)", 1, "fly: R = R + A"],
    ["retrieve", "6", "(c)", 1, "retrieve the strays"],
    ["evaluate", "7", "(d)", 1, "evaluate: M = f(R)"],
    ["pull", "8", "(e)", 1, PULL_LINES[pull]],
    ["frep", "9", "(f)", 1, `Frep grows by ${frep_increment}${wraps}`],
    ["", "10", "(g)", 1, shrinks],
    ["shrink", "", "", 2, "move each wall halfway to best"],
    ["settle", "", "", 2, "retrieve the strays"],
    ["stop", "11", "", 1, `from step ${firstTest}, stop if the best is steady`],
  ];
}

/** Lights the current line, and tells its story. @param {Scene} scene */
export function drawPseudocode(scene) {
  const lines = linesOf(scene.run).map(([phase, number, letter, depth, text]) =>
    html(
      "li",
      phase === scene.phase ? { "aria-current": "step" } : {},
      html("span", {}, number),
      html("span", {}, letter),
      html("span", { style: `padding-left: ${depth}em` }, text),
    ),
  );
  fill(find("#code ol"), ...lines);
  const { probes_per_dim, gamma } = scene.run.summary;
  const which = gamma ? `One run: ${probes_per_dim} probes per dimension, γ = ${gamma}` : "The log’s run";
  find("#which-run").textContent = which;

  const lineNumber = linesOf(scene.run).find(([phase]) => phase === scene.phase)?.[1] || "10";
  const [heading, text] = storyOf(scene);
  const where = `Step ${scene.step}, line ${lineNumber}${DATA.log ? " of the algorithm" : ""}`; // a log has lines too
  fill(find("#story"), html("h2", {}, `${where}: ${heading}`), html("p", {}, text));
}
