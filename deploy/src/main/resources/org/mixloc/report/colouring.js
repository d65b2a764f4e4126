// The ways to colour nodes. Each gives a colour for a node, and the legend that explains it.
import { ALARM, INK, PALETTE, colourOf, element, legendItem, number } from "page";

const UNKNOWN = "#a9b1bb";
// These keep their colours from one report to the next; any other kind follows them.
const KINDS = ["position", "distance", "bearing", "angle", "ratio", "several"];
const NO_KIND = ["by others", "at a worker", "none"];
const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

export const STATUS_COLOURS = {
  localized: PALETTE[0], ambiguous: PALETTE[4], unconverged: PALETTE[3], unlocalized: ALARM,
  estimating: PALETTE[5], anchor: INK,
};

function categories(nodes, valueOf, order, colourOfValue, label = String) {
  const present = new Set(nodes.map(valueOf));
  return {
    colour: (node) => colourOfValue(valueOf(node)),
    legend: order.filter((value) => present.has(value)).map((value) => legendItem("●", colourOfValue(value), label(value))),
  };
}

function viridis(share) {
  const place = Math.min(Math.max(share, 0), 1) * (VIRIDIS.length - 1);
  const below = Math.min(Math.floor(place), VIRIDIS.length - 2);
  const mix = (low, channel) => Math.round(low + (VIRIDIS[below + 1][channel] - low) * (place - below));
  return `rgb(${VIRIDIS[below].map(mix)})`;
}

/** Linear from zero, or logarithmic when a few large values would leave the rest one colour. */
function ramp(nodes, key) {
  const values = nodes.map((node) => node[key]).filter((value) => value > 0).sort((a, b) => a - b);
  const high = values.at(-1);
  const log = high > 10 * values[values.length >> 1];
  const low = log ? values[0] : 0;
  const share = (value) => (log ? Math.log(value / low) / Math.log(high / low) : value / high);
  const bar = element("span", { className: "ramp", stops: VIRIDIS.map((colour) => `rgb(${colour})`) });
  bar.style.background = `linear-gradient(to right, ${bar.stops})`;
  return {
    colour: (node) => (node.status === "anchor" ? INK : node[key] == null ? UNKNOWN : viridis(share(node[key]))),
    legend: [element("span", {}, `final ${key} ${number(low)}`, bar, number(high) + (log ? " (log scale)" : ""))],
  };
}

/** The colourings that these nodes have data for, by name. */
export function colouringsOf(nodes) {
  const kinds = [...new Set([...KINDS, ...nodes.map((node) => node.kind)])];
  const kindColour = (kind) => (NO_KIND.includes(kind) ? UNKNOWN : colourOf(kinds.indexOf(kind)));
  const statuses = Object.keys(STATUS_COLOURS).filter((status) => status !== "anchor" && status !== "unlocalized");
  const jvms = [...new Set(nodes.map((node) => node.jvm))].filter((jvm) => jvm >= 0).sort((a, b) => a - b);
  const all = {
    status: categories(nodes, (node) => node.status, statuses, (status) => STATUS_COLOURS[status]),
    kind: categories(nodes, (node) => node.kind, kinds, kindColour, (kind) => (NO_KIND.includes(kind) ? `readings: ${kind}` : kind)),
  };
  for (const key of ["error", "sigma"]) {
    if (nodes.some((node) => node[key] > 0)) all[key] = ramp(nodes, key);
  }
  if (jvms.length > 0) {
    all.JVM = categories(nodes, (node) => node.jvm, jvms, (jvm) => (jvm >= 0 ? colourOf(jvm) : UNKNOWN), (jvm) => `JVM ${jvm}`);
  }
  return all;
}
