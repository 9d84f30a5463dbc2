// Explains the marks of the picture and of the chart.

import { DATA } from "./data.js";
import { fill, find, html, range, svg } from "./dom.js";
import { arrow, label, line, mark } from "./shapes.js";

/** @import { Child } from "./dom.js" */
/** @import { Scene } from "./timeline.js" */

/** @param {string} meaning @param {Child[]} drawing */
const legendKey = (meaning, ...drawing) =>
  html("span", {}, svg("svg", { viewBox: "-15 -15 30 30" }, ...drawing), meaning);

/** @param {Scene} scene */
export function drawLegends({ run, other }) {
  const centre = [0, 0];
  const left = [-13, 0];
  const right = [13, 0];
  const shades = range(4).map((n) =>
    svg("rect", { class: "shade", x: 7 * n - 14, y: -7, width: 7, height: 14, opacity: 0.1 + n / 6 }),
  );
  fill(
    find("#legend"),
    legendKey(other ? run.label : "probe", mark("probe", centre)),
    other && legendKey(other.label, mark("other", centre)),
    DATA.log && legendKey("where the rules put it", mark("expected", centre)),
    legendKey("chosen", mark("chosen", centre)),
    legendKey("off the picture", mark("outside", centre)),
    legendKey("best so far", mark("best", centre)),
    DATA.dimensions > 1 && legendKey("bluer is fitter", ...shades),
    legendKey("pull", arrow("pull bold", left, right)),
    legendKey("longer than drawn", arrow("pull bold", left, right, "cut")),
    legendKey("retrieval", arrow("return bold", left, right)),
    legendKey("stacked", label("×2", [0, 5], "middle", "alert")),
    legendKey("overlapping", label("≈2", [0, 5], "middle", "name")),
    legendKey("NaN", mark("nan", centre)),
  );
  fill(
    find("#chart figcaption"),
    legendKey("each step’s best", svg("path", { class: "tops", d: "M-8,0h0M0,0h0M8,0h0" })),
    legendKey(
      `the last ${run.settings.saturation_window} steps`,
      svg("rect", { class: "window", x: -12, y: -10, width: 24, height: 20 }),
    ),
    legendKey("their mean", line("mean", left, right)),
    legendKey("shrink", mark("shrink", centre)),
    legendKey("Frep wraps", mark("wrap", centre)),
    other && legendKey(run.label, line("main-curve", left, right)),
    other && legendKey(other.label, line("other-curve", left, right)),
    "Both scales are logarithmic.",
  );
}
