// The page of a sweep: each measure against one factor, with the spread over the seeds.
import { INK, byId, colourOf, data, element, fillSelect, legendItem, number, showHeading, table } from "page";
import { chart, rangeOf } from "chart";

/** A plot whose values span more than this factor gets a log axis. */
const LOG_SPAN = 20;
const LETTERS_PER_AXIS = 40;
const NONE = "";

const { runs, levels, labels } = data;
const factors = Object.keys(levels);
const measures = [...data.measures];
let charts = [];

showHeading(data, "uPlot");
fillSelect(byId("axis"), (factors.length > 0 ? factors : ["seed"]).map((name) => [name, name]), data.axis);
fillSelect(byId("series"), [[NONE, "–"], ...factors.map((name) => [name, name])], data.series);
byId("axis").onchange = byId("series").onchange = show;
byId("measure").onchange = () => {
  measures.push(byId("measure").value);
  show();
};
show();
showFailures();

function show() {
  const axis = byId("axis").value;
  const series = byId("series").value === axis ? NONE : byId("series").value;
  const others = factors.filter((name) => name !== axis && name !== series);
  charts.forEach((each) => each.remove());
  byId("plots").replaceChildren();
  const panels = groupBy(runs, others).flatMap((group) => {
    const row = panelRow(byId("plots"), others, group);
    return measures.map((measure) => [row.appendChild(element("div")), group, measure]);
  });
  charts = panels.map(([panel, group, measure]) => plot(panel, group, measure, axis, series));
  charts.push(...showCurves(series || (axis in levels ? axis : NONE)));
  const unused = Object.keys(labels).filter((name) => !measures.includes(name));
  fillSelect(byId("measure"), [[NONE, "–"], ...unused.map((name) => [name, labels[name]])], NONE);
  byId("reading").textContent = `${data.description} Dots are single runs, lines their medians, and bands their range.`;
  showMedians();
}

function plot(parent, group, measure, axis, series) {
  const steps = levels[axis] ?? [...new Set(runs.map((run) => run[axis]))];
  const { x, xs, ordered } = horizontal(steps, axis);
  const cells = (rows, key) => ordered.map((step) => valuesOf(rows.filter((run) => run[axis] === step), key));
  const lines = (series ? levels[series] : [null]).map((name, index) => ({
    name: lineName(series, name),
    colour: colourOf(index),
    cells: cells(group.filter((run) => !series || run[series] === name), measure),
  }));
  const bounded = measure === "rmse" && "bound" in labels;
  const bounds = bounded ? [{ name: "Cramér–Rao bound", colour: INK, dash: [5, 4], cells: cells(group, "bound") }] : [];
  const all = [...lines, ...bounds].map((line) => ({ ...line, values: line.cells.map(median) }));
  // Every panel of a measure has the same scale, so that panels compare at a glance.
  const everywhere = [...valuesOf(runs, measure), ...(bounded ? valuesOf(runs, "bound") : [])].sort((a, b) => a - b);
  const log = measure !== "localized_share" && everywhere[0] > 0 && (everywhere.at(-1) > LOG_SPAN * everywhere[0] || x.log);
  return chart(parent, {
    title: labels[measure],
    legend: all.filter((line) => line.name).map((line) => legendItem(line.dash ? "╍" : "━", line.colour, line.name)),
    height: 250, x, xs, lines: all,
    y: { log, range: rangeOf(everywhere, log) },
    over: (pen, area) => lines.forEach((line, index) => paintSpread(pen, area, xs, line, index - (lines.length - 1) / 2)),
    describe: (at) => all.map((line) => number(line.values[at])).join(" · "),
  });
}

/** Each run's error against what it had cost by then, with a colour for each value of one factor. */
function showCurves(series) {
  const others = factors.filter((name) => name !== series);
  const drawn = Object.keys(data.costs).length > 0 ? runs.filter((run) => run.curve?.length > 0) : [];
  byId("curves-section").hidden = drawn.length === 0;
  byId("curves").replaceChildren();
  const panels = groupBy(drawn, others).flatMap((group) => {
    const row = panelRow(byId("curves"), others, group);
    return Object.keys(data.costs).map((cost) => [row.appendChild(element("div")), group, cost]);
  });
  return panels.map(([panel, group, cost]) => plotCurves(panel, group, cost, series));
}

function plotCurves(parent, group, cost, series) {
  const names = series ? levels[series] : [];
  const pointsOf = (run) => run.curve.filter((point) => point[cost] > 0 && point.error > 0);
  const rangeFor = (key) => rangeOf(group.flatMap(pointsOf).map((point) => point[key]), true);
  return chart(parent, {
    title: "RMS error of the estimates",
    legend: names.map((name, index) => legendItem("━", colourOf(index), lineName(series, name))),
    height: 250, xs: rangeFor(cost), lines: [{ colour: "transparent", values: rangeFor("error") }],
    x: { log: true, range: rangeFor(cost), label: data.costs[cost] },
    y: { log: true, range: rangeFor("error") },
    over: (pen, area) => group.forEach((run) => {
      pen.strokeStyle = colourOf(Math.max(0, names.indexOf(run[series])));
      pen.beginPath();
      pointsOf(run).forEach((point) => pen.lineTo(area.x(point[cost]), area.y(point.error)));
      pen.stroke();
    }),
    describe: () => "",
  });
}

/** Appends a row for the plots of runs that agree in these factors. */
function panelRow(parent, shared, group) {
  const heading = shared.map((name) => `${name}: ${level(group[0][name])}`).join(", ");
  const row = element("div", { className: "panels" });
  parent.append(heading ? element("section", {}, element("h2", {}, heading), row) : row);
  return row;
}

function lineName(series, name) {
  return series ? `${series === "method" ? "" : `${series} `}${level(name)}` : "";
}

/** Numbers go on a linear or log axis, with a tick at each; words go at equal steps. */
function horizontal(steps, label) {
  const numeric = steps.length > 1 && steps.every((step) => step !== "" && Number.isFinite(Number(step)));
  const ordered = numeric ? [...steps].sort((a, b) => a - b) : steps;
  const xs = ordered.map((step, index) => (numeric ? Number(step) : index));
  const [low, high] = [xs[0], xs.at(-1)];
  const log = numeric && low > 0 && high >= 8 * low;
  const room = numeric ? (high - low) * 0.06 : 0.4;
  const range = log ? [low / (high / low) ** 0.06, high * (high / low) ** 0.06] : [low - room, high + room];
  // What all the words start with, such as "loss=", moves into the axis's label.
  const prefix = steps.find((step) => step)?.match(/^[\w-]+=/)?.[0] ?? "";
  const shared = prefix && steps.every((step) => step === "" || step.startsWith(prefix));
  const format = (value) => level(ordered[xs.indexOf(value)].slice(shared ? prefix.length : 0));
  const tilted = xs.length * Math.max(...xs.map((value) => format(value).length)) > LETTERS_PER_AXIS;
  return { x: { range, log, label: shared ? prefix.slice(0, -1) : label, ticks: xs, format, tilted }, xs, ordered };
}

function paintSpread(pen, area, xs, { cells, colour }, offset) {
  const filled = cells.map((values, at) => ({ x: area.x(xs[at]), values })).filter(({ values }) => values.length > 0);
  Object.assign(pen, { fillStyle: colour, globalAlpha: 0.13 });
  pen.beginPath();
  filled.forEach(({ x, values }) => pen.lineTo(x, area.y(values[0])));
  [...filled].reverse().forEach(({ x, values }) => pen.lineTo(x, area.y(values.at(-1))));
  pen.fill();
  pen.globalAlpha = 0.7;
  for (const { x, values } of filled) {
    for (const value of values) {
      pen.beginPath();
      pen.arc(x + 3 * offset, area.y(value), 2.6, 0, 2 * Math.PI);
      pen.fill();
    }
  }
}

function showMedians() {
  const shown = measures.flatMap((name) => (name === "rmse" && "bound" in labels ? [name, "bound"] : [name]));
  byId("medians").replaceChildren(table([
    ...factors.map((name) => [name, (group) => level(group[0][name])]),
    ["runs", (group) => String(group.length), "number"],
    ...[...new Set(shown)].map((name) => [labels[name], (group) => number(median(valuesOf(group, name))), "number"]),
  ], groupBy(runs, factors)));
}

function showFailures() {
  const failures = runs.filter((run) => run.stop !== "converged");
  byId("failures-section").hidden = failures.length === 0;
  byId("failures").replaceChildren(table([
    ...[...factors, "seed", "stop"].map((name) => [name, (run) => level(run[name])]),
    ["cause", (run) => run.cause, "prose"],
  ], failures));
}

function groupBy(rows, names) {
  const groups = new Map();
  for (const row of rows) {
    const key = JSON.stringify(names.map((name) => row[name]));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return [...groups.values()];
}

/** The known values of a measure, in rising order. */
function valuesOf(rows, measure) {
  return rows.map((run) => run.measured[measure]).filter((value) => value != null).sort((a, b) => a - b);
}

function median(sorted) {
  return sorted.length === 0 ? null : (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function level(value) {
  return value === "" ? "none" : value;
}
