// Lays out the sweep as a grid of runs to open, and adds up their evaluations.

import { DATA } from "./data.js";
import { button, fill, find, html, paragraph, table } from "./dom.js";
import { grouped, parsed, plural } from "./words.js";

/** @import { Summary } from "./data.js" */
/** @import { Jump, Scene } from "./timeline.js" */

/** @param {Summary[]} runs */
const evaluationsOf = (runs) => runs.reduce((sum, run) => sum + run.evaluations, 0);

/** Returns what marks a figure as that of the sweep in front, if there are two. @param {Scene} scene */
const ownMark = ({ other }) => (other ? "● " : "");

/** @param {Scene} scene @param {number} index @param {Jump} jump */
function runCell(scene, index, jump) {
  const { runs, best } = DATA.sweeps[scene.side];
  const run = runs[index];
  const own = ownMark(scene);
  const open = async () => {
    await jump({ index, step: 0, phase: "place", probe: -1 });
    find("#player").scrollIntoView();
    find("#next").focus({ preventScroll: true });
  };
  const cell = button(
    open,
    html("b", {}, index === best && "★ ", own, grouped(run.evaluations)),
    html("small", {}, own, run.best_fitness.replaceAll("-", "−")),
    scene.other && html("span", {}, `◇ ${grouped(DATA.sweeps[1 - scene.side].runs[index].evaluations)}`),
  );
  const beaten = runs.filter((each) => parsed(each.best_fitness) < parsed(run.best_fitness)).length;
  cell.style.setProperty("--rank", String(beaten / runs.length));
  cell.dataset.run = `${run.probes_per_dim},${run.gamma}`;
  const probes = run.probes_per_dim * DATA.dimensions;
  cell.title = `${own}${probes} probes, evaluated at steps 0 to ${run.last_step}. Best fitness ${run.best_fitness}.`;
  cell.toggleAttribute("disabled", !run.recording);
  cell.tabIndex = index === scene.index ? 0 : -1;
  if (index === scene.index) cell.setAttribute("aria-current", "true");
  return cell;
}

/** @type {Record<string, number[]>} How many rows and columns each key moves. */
const GRID_MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * Moves the grid's one tab stop, and the focus, to the next run in an arrow key's direction.
 * @param {HTMLElement[][]} cells @param {KeyboardEvent} event
 */
function moveInGrid(cells, event) {
  if (!(event.key in GRID_MOVES) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const from = /** @type {HTMLElement} */ (event.target);
  const row = cells.findIndex((each) => each.includes(from));
  const [down, across] = GRID_MOVES[event.key];
  const to = cells[row + down]?.[cells[row].indexOf(from) + across];
  if (!to || to.hasAttribute("disabled")) return;
  from.tabIndex = -1;
  to.tabIndex = 0;
  to.focus();
  to.scrollIntoView({ block: "nearest", inline: "nearest" }); // the focus alone may leave it partly hidden
}

/** Ends a sentence about a sweep's total. @param {number} total */
function aboutTable(total) {
  const published = DATA.published_evaluations;
  if (published === null) return ".";
  return total === published
    ? ", as in the paper’s Table 1."
    : `, where the paper’s Table 1 has ${grouped(published)}.`;
}

/** @param {Scene} scene */
function grandTotal({ side, other }) {
  /** @param {number} each */
  const sentence = (each) => {
    const { label, runs, best } = DATA.sweeps[each];
    const total = evaluationsOf(runs);
    const sum = html("b", {}, plural(total, "evaluation"));
    return paragraph(
      other ? `With ${each === side ? "●" : "◇"} ${label}, the` : "The",
      runs.length > 1 ? ` ${runs.length} runs add up to ` : " run has ",
      sum,
      aboutTable(total),
      ` The best fitness is ${runs[best].best_fitness.replaceAll("-", "−")}.`,
    );
  };
  return html("div", { id: "total", class: "answer" }, sentence(side), other && sentence(1 - side));
}

/** @param {Scene} scene @param {Jump} jump */
export function drawGrid(scene, jump) {
  find("#sweep").hidden = DATA.log !== null;
  if (DATA.log) return;
  const { runs } = DATA.sweeps[scene.side];
  const sizes = [...new Set(runs.map((run) => run.probes_per_dim))];
  const gammas = [...new Set(runs.map((run) => run.gamma))];
  /** @param {string} gamma @param {number} size */
  const indexOf = (gamma, size) => runs.findIndex((run) => run.gamma === gamma && run.probes_per_dim === size);
  const cells = gammas.map((gamma) => sizes.map((size) => runCell(scene, indexOf(gamma, size), jump)));
  const rows = gammas.map((gamma, row) => [gamma, ...cells[row]]);
  const totals = sizes.map((size) => evaluationsOf(runs.filter((run) => run.probes_per_dim === size)));
  const sums = totals.map((total) => `${ownMark(scene)}${grouped(total)}`);
  fill(
    find("#sweep"),
    html("h2", {}, "The sweep"),
    paragraph(
      "A whole search is a sweep of runs. They differ in their probes per dimension, and in γ, which sets where ",
      "those start. Each begins with the whole box (h), and the best result of all is kept (i). A cell has one ",
      "run’s count of evaluations and its best fitness. Bluer is fitter, and ★ is the best. Click one to open it.",
      scene.other &&
        ` The ● figures, the blue and ★ are for ${scene.run.label}. The ◇ count is for ${scene.other.label}.`,
    ),
    table("runs", ["γ", ...sizes.map(String)], [...rows, ["sum", ...sums]]),
    grandTotal(scene),
  );
  find("#runs").role = "grid";
  find("#runs").onkeydown = (event) => moveInGrid(cells, event);
  find("#runs").prepend(html("caption", {}, "probes per dimension"));
}
