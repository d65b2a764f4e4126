// One style of uPlot figure for all pages.
import uPlot from "uplot";
import { FAINT, FONT, RULE, element, tick } from "page";
import { saveSvg } from "svg";

const MOST_TICKS = 6;

/** The range of an axis that holds these values; a log axis ends on round numbers. */
export function rangeOf(values, log) {
  const usable = values.filter((value) => value != null && (!log || value > 0));
  if (usable.length === 0) return log ? [0.1, 1] : [0, 1];
  const high = usable.reduce((a, b) => Math.max(a, b));
  if (!log) return [0, high > 0 ? high * 1.08 : 1];
  const low = usable.reduce((a, b) => Math.min(a, b));
  const bounds = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  if (bounds[1] - bounds[0] > 3) return bounds.map((power) => 10 ** power);
  const round = roundNumbers(bounds[0] - 1, bounds[1] + 1);
  return [round.findLast((value) => value < low * 0.95), round.find((value) => value > high * 1.05)];
}

function roundNumbers(fromPower, toPower) {
  const powers = Array.from({ length: toPower - fromPower + 1 }, (_, index) => fromPower + index);
  return powers.flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
}

function logTicks(plot, axis, low, high) {
  const within = (value) => value >= low * 0.999 && value <= high * 1.001;
  const round = roundNumbers(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)));
  if (round.filter(within).length <= MOST_TICKS + 1) return round.filter(within);
  const decades = round.filter((value, index) => index % 3 === 0 && within(value));
  const stride = Math.ceil(decades.length / MOST_TICKS);
  return decades.filter((value) => Math.round(Math.log10(value)) % stride === 0);
}

function axisOf({ log, label, ticks, format = tick, whole, tilted }, size) {
  const axis = {
    stroke: FAINT, font: FONT, labelFont: FONT, labelSize: 16, label, size, gap: 3,
    grid: { stroke: RULE, width: 1 },
    ticks: { stroke: RULE, width: 1, size: 4 },
    filter: (plot, splits) => splits.map((value) => (whole && !Number.isInteger(value) ? null : value)),
    values: (plot, splits) => splits.map((value) => (value == null ? "" : format(value))),
  };
  if (tilted) Object.assign(axis, { rotate: 25, size: size + 30 });
  if (ticks) axis.splits = () => ticks;
  else if (log) axis.splits = logTicks;
  return axis;
}

/**
 * Appends a figure to parent. x and y are {range, log, label, name, ticks, format, whole, tilted},
 * where name labels an axis only in a saved file;
 * each line is {colour, values, dash, gaps, dots}. under and over paint in CSS pixels; describe
 * reads out the point under the pointer.
 */
export function chart(parent, { title, legend = [], height, top = 10, x, y, xs, lines, under, over, describe }) {
  const readout = element("output");
  const save = element("button", { className: "save", title: "Save this plot as an SVG file" }, "SVG");
  const caption = element("figcaption", {}, title, element("span", { className: "legend" }, ...legend), readout, save);
  const figure = element("figure", {}, caption);
  parent.append(figure);
  const scale = (axis) => ({ time: false, distr: axis.log ? 3 : 1, range: () => axis.range });
  const options = {
    width: figure.clientWidth, height, padding: [top, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    scales: { x: scale(x), y: scale(y) },
    axes: [axisOf(x, 24), { ...axisOf(y, 56), space: 26 }],
    series: [{}, ...lines.map(({ colour, dash, gaps, dots }) => ({
      stroke: colour, width: 2, dash, spanGaps: !gaps,
      points: { show: Boolean(dots), size: 4, fill: colour },
    }))],
    hooks: {
      drawClear: [painter(under)],
      draw: [painter(over)],
      setCursor: [({ cursor }) => (readout.textContent = cursor.idx == null ? "" : describe(cursor.idx))],
    },
  };
  const drawable = (value) => (value == null || (y.log && value <= 0) ? null : value);
  const plot = new uPlot(options, [xs, ...lines.map((line) => line.values.map(drawable))], figure);
  save.onclick = () => saveSvg(plot, { title, legend, x, y, lines, under, over });
  const observer = new ResizeObserver(() => plot.setSize({ width: figure.clientWidth, height }));
  observer.observe(figure);
  return {
    redraw: () => plot.redraw(false, true),
    remove() {
      observer.disconnect();
      plot.destroy();
      figure.remove();
    },
  };
}

function painter(paint) {
  return (plot) => {
    if (!paint) return;
    const { ctx: pen, bbox } = plot;
    const ratio = uPlot.pxRatio;
    pen.save();
    pen.scale(ratio, ratio);
    pen.setLineDash([]);
    Object.assign(pen, { font: FONT, textAlign: "left", textBaseline: "alphabetic", lineWidth: 1 });
    paint(pen, {
      x: (value) => plot.valToPos(value, "x", true) / ratio,
      y: (value) => plot.valToPos(value, "y", true) / ratio,
      top: bbox.top / ratio, height: bbox.height / ratio, right: (bbox.left + bbox.width) / ratio,
    });
    pen.restore();
  };
}
