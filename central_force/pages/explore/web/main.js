// Holds the reader's place, and wires up the controls. Every change goes through `show`, which redraws the page.
// Read timeline.js and run.js next. Each of the other modules draws one part of the page from a scene.

import { aboutUnmet, placeNamed, writeAddress } from "./address.js";
import { facing } from "./axes.js";
import { drawChart, listenToChart } from "./chart.js";
import { DATA } from "./data.js";
import { fill, find, html, range } from "./dom.js";
import { drawGrid } from "./grid.js";
import { keepingFocus, listenForKeys } from "./keys.js";
import { drawLegends } from "./legend.js";
import { drawComparison, drawMoments } from "./moments.js";
import { clickedProbe, drawPicture } from "./picture.js";
import { drawPseudocode } from "./pseudocode.js";
import { clearest } from "./pull.js";
import { Run } from "./run.js";
import { nearest, neighbour } from "./timeline.js";
import { axisName } from "./words.js";
import { drawWorking } from "./working.js";

/** @import { Jump, Place, Scene, Time } from "./timeline.js" */

/** @type {Record<string, number>} */
const MILLISECONDS = { lines: 1100, steps: 280 };

/** @type {Scene} */
let current;
/** @type {Run[]} The open run of each sweep. */
let openRuns;
/** @type {Time} Where the reader last moved to, which a swap to a shorter run must not lose. */
let movedTo;
let openings = 0;
let timer = 0;
let isNewScrub = true;

/** @param {string} selector @param {string[]} names */
function offer(selector, names) {
  fill(find(selector), ...names.map((name, value) => html("option", { value }, name)));
}

/** @param {Scene} scene */
function isAtEnd({ run, step, phase }) {
  return step === run.last && phase === nearest(run, { step: step + 1, phase }).phase;
}

/** @param {Scene} scene */
function setControls(scene) {
  const { run, step, phase, probe, axes, listsAll, follow } = scene;
  Object.assign(find("#scrubber"), { max: run.last, value: step });
  find("#counter").value = `Step ${step} of ${run.summary.last_step}`;
  find("#back").ariaDisabled = String(phase === "place");
  find("#next").ariaDisabled = String(isAtEnd(scene));
  find("#probe").value = String(probe);
  find("#to-working").textContent = `Probe ${probe + 1}’s working ↓`;
  find("#across").value = String(axes[0]);
  find("#up").value = String(axes[1]);
  find("#lists-all").checked = listsAll;
  find("#follow").checked = follow;
}

/** Draws the parts that stay the same throughout a run. @param {Scene} scene */
function drawRun(scene) {
  find("header p").textContent = DATA.sweeps[scene.side].source;
  offer(
    "#probe",
    scene.run.probes.map((probe) => String(probe + 1)),
  );
  drawComparison(scene, jump, swap);
  for (const draw of [drawMoments, drawLegends, drawGrid]) draw(scene, jump);
}

/**
 * Moves to another place. Only the opening of another run has to wait, and only a later opening overrides it.
 * Returns whether the place was shown.
 * @param {Partial<Place>} change
 */
async function show(change, isJump = false) {
  if (change.index !== undefined) {
    const { index } = change;
    const opening = ++openings;
    const opened =
      index === current?.index ? openRuns : await Promise.all(DATA.sweeps.map((sweep) => Run.open(sweep, index)));
    if (opening !== openings) return false;
    openRuns = opened;
  }
  const place = { ...current, ...change };
  const run = openRuns[place.side];
  const isAnotherRun = run !== current?.run;
  if ("step" in change) movedTo = nearest(run, place);
  current = { ...place, ...nearest(run, movedTo), run, other: openRuns[1 - place.side] ?? null };
  if (!run.probes.includes(current.probe)) current.probe = clearest(run, Math.min(1, run.last));

  keepingFocus(() => {
    if (isAnotherRun) drawRun(current);
    for (const draw of [drawChart, setControls, drawPicture, drawPseudocode, drawWorking]) draw(current, go);
  });
  find("#unmet").textContent = "";
  writeAddress(current, isJump);
  return true;
}

function pause() {
  clearInterval(timer);
  timer = 0;
  find("#play").textContent = "Play";
  find("#story").ariaLive = "polite";
}

/** Moves at the reader's bidding, which stops any playing. @param {Partial<Place>} change */
function go(change, isJump = false) {
  if ("step" in change) pause();
  show(change, isJump);
}

/** Moves along the chart or the slider. Back undoes a click, a drag or a series of keys. @param {number} step */
function scrub(step) {
  const isJump = isNewScrub && step !== current.step;
  if (isJump) isNewScrub = false;
  go({ step }, isJump);
}

/** Moves to something to see, turns the picture to it, and lets the browser's Back return. @type {Jump} */
function jump({ concerned = [], ...change }) {
  pause();
  return show({ ...change, axes: facing(current.axes, concerned) }, true);
}

const swap = () => show({ side: 1 - current.side });

async function followAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  pause();
  const isShown = await show(placeNamed(fields));
  if (isShown) find("#unmet").textContent = aboutUnmet(fields, current);
}

function play() {
  pause();
  const pace = find("#pace").value;
  const advance = () => {
    if (document.querySelector("#working button:active")) return; // redrawing a pressed button would lose the click
    show(pace === "lines" ? neighbour(current, 1) : { step: current.step + 1 });
    if (isAtEnd(current)) pause();
  };
  timer = setInterval(advance, MILLISECONDS[pace]);
  find("#play").textContent = "Pause";
  find("#story").ariaLive = "off"; // a screen reader could not keep up
  if (isAtEnd(current)) show({ step: -1 });
  else advance();
}

const playOrPause = () => (timer ? pause() : play());

/** @type {Record<string, (shift: boolean) => void>} */
const KEYS = {
  ArrowRight: (shift) => go(shift ? { step: current.step + 1 } : neighbour(current, 1)),
  ArrowLeft: (shift) => go(shift ? { step: current.step - 1 } : neighbour(current, -1)),
  Home: () => go({ step: -1 }, true),
  End: () => go({ step: current.run.last + 1 }, true),
  " ": playOrPause,
  p: () => go({ probe: (current.probe + 1) % current.run.probes.length }),
  P: () => go({ probe: current.run.probes.at(current.probe - 1) }),
};

/**
 * Shows a coordinate across (0) or up (1). Choosing the one that is on the other axis swaps the two.
 * @param {number} which @param {number} axis
 */
function chooseAxis(which, axis) {
  const axes = current.axes.map((old) => (old === axis ? current.axes[which] : old));
  axes[which] = axis;
  go({ axes });
}

function listen() {
  find("#back").onclick = () => KEYS.ArrowLeft(false);
  find("#next").onclick = () => KEYS.ArrowRight(false);
  find("#play").onclick = playOrPause;
  find("#pace").onchange = () => timer && play();
  find("#scrubber").oninput = () => scrub(Number(find("#scrubber").value));
  find("#probe").onchange = () => go({ probe: Number(find("#probe").value) });
  find("#follow").onchange = () => go({ follow: find("#follow").checked });
  find("#lists-all").onchange = () => go({ listsAll: find("#lists-all").checked });
  find("#across").onchange = () => chooseAxis(0, Number(find("#across").value));
  find("#up").onchange = () => chooseAxis(1, Number(find("#up").value));
  find("#to-working").onclick = () => find("#inspector h2").scrollIntoView();
  find("#window").onclick = (event) => go({ probe: clickedProbe(event) ?? current.probe });
  listenToChart(() => current, scrub);
  for (const type of ["pointerdown", "focusin", "hashchange"]) {
    addEventListener(type, () => {
      isNewScrub = true;
    });
  }
  listenForKeys(KEYS);
  addEventListener("hashchange", followAddress);
  addEventListener("resize", () => drawChart(current));
}

fill(find("#notes"), ...DATA.notes.map((note) => html("p", { class: "answer" }, note)));
for (const selector of ["#across", "#up"]) offer(selector, range(DATA.dimensions).map(axisName));
for (const selector of ["#axes", "#other-axes"]) find(selector).hidden = DATA.dimensions <= 2;
await followAddress();
listen();
