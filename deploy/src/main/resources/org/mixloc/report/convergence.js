// Error, residual and traffic against rounds, with the phases as bands and the faults as lines.
import { ALARM, FAINT, INK, PALETTE, byId, count, legendItem, number } from "page";
import { chart, rangeOf } from "chart";

const TOTAL_HEIGHT = 500;
const MOST_EVENTS_LISTED = 6;
const TRIED = "#c3cbd4";

let charts = [];
let markedRound = null;

/** Marks the round that the view is replaying; null for none. */
export function markRound(round) {
  markedRound = round;
  charts.forEach((each) => each.redraw());
}

export function showConvergence(reports) {
  charts.forEach((each) => each.remove());
  charts = [];
  if (reports.length === 0) return;
  const log = byId("log-rounds").checked;
  const place = (round) => (log ? Math.max(round, 1) : round);
  const last = Math.max(reports.at(-1).round, 2);
  const phases = phasesOf(reports);
  const faulty = reports.filter((report) => report.events.length > 0);
  const figures = figuresOf(reports);
  charts = figures.map(({ title, lines, logarithmic, rows = reports }, index) => {
    const values = lines.map(({ key }) => rows.map((report) => report[key]));
    const bottom = index === figures.length - 1;
    return chart(byId("charts"), {
      title,
      legend: lines.length > 1 ? lines.map(({ colour, key, name = key }) => legendItem("━", colour, name)) : [],
      height: TOTAL_HEIGHT / figures.length + (bottom ? 16 : 0) + (index === 0 ? 12 : 0),
      top: index === 0 ? 20 : 8,
      x: { range: [place(0), last], log, whole: true, name: "round", label: bottom ? "round" : undefined },
      y: { range: rangeOf(values.flat(), logarithmic), log: logarithmic },
      xs: rows.map((report) => place(report.round)),
      lines: lines.map((line, at) => ({ ...line, values: values[at], dots: logarithmic && rows.length < 80 })),
      under: (pen, area) => paintPhases(pen, area, phases, place, index === 0),
      over(pen, area) {
        faulty.forEach((report) => paintRule(pen, area, place(report.round), ALARM, [4, 3]));
        if (markedRound != null) paintRule(pen, area, place(markedRound), INK, []);
      },
      describe: (at) => `round ${count(rows[at].round)}, ${rows[at].phase}: ${number(values[0][at])}`,
    });
  });
  const names = [...new Set(phases.map((phase) => phase.name))];
  byId("phases").textContent = `Phases: ${names.join(", ")}.` + (names.length > 1 ? " Their residuals do not compare." : "");
  byId("events").replaceChildren(...(faulty.length > 0 ? [legendItem("╎", ALARM, eventsText(faulty))] : []));
}

function figuresOf(reports) {
  const has = (key) => reports.some((report) => report[key] > 0);
  // An empty row between two phases breaks the line, since their residuals do not compare.
  const broken = reports.flatMap((report, index) =>
    index > 0 && report.phase !== reports[index - 1].phase ? [{ ...report, residual: null }, report] : [report]);
  // What follows the last polish only looks for other places that fit. The result stays as it was.
  const last = broken.findLastIndex((report) => report.phase === "polish" && report.residual > 0);
  const rows = broken.map((report, index) =>
    (last >= 0 && index > last ? { ...report, residual: broken[last].residual, trials: report.residual } : report));
  const residuals = [
    { key: "residual", name: "the fit", colour: PALETTE[1], gaps: true },
    rows.some((report) => report.trials > 0) && { key: "trials", name: "other places, tried and dropped", colour: TRIED, gaps: true },
  ].filter(Boolean);
  const traffic = [["sent", FAINT], ["remote", PALETTE[2]], ["lost", ALARM], ["dropped", PALETTE[3]]]
    .filter(([key]) => key === "sent" || has(key))
    .map(([key, colour]) => ({ key, colour }));
  const errors = has("localized")
    ? [{ key: "localized", colour: PALETTE[0] }, { key: "error", name: "all", colour: PALETTE[4] }]
    : [{ key: "error", colour: PALETTE[0] }];
  return [
    has("error") && { title: "RMS error against the truth", logarithmic: true, lines: errors },
    has("residual") && { title: "Residual", logarithmic: true, rows, lines: residuals },
    !has("residual") && { title: "Nodes with an estimate", lines: [{ key: "placed", colour: PALETTE[1] }] },
    { title: "Messages so far", lines: traffic },
  ].filter(Boolean);
}

function phasesOf(reports) {
  const starts = reports.filter((report, index) => report.phase !== reports[index - 1]?.phase);
  return starts.map((start, index) => ({
    name: start.phase,
    from: index === 0 ? 0 : start.round,
    to: (starts[index + 1] ?? reports.at(-1)).round,
  }));
}

function paintPhases(pen, area, phases, place, named) {
  const bands = phases.filter(({ from, to }) => to > from)
    .map(({ name, from, to }) => ({ name, left: area.x(place(from)), width: area.x(place(to)) - area.x(place(from)) }));
  const top = named ? area.top - 18 : area.top;
  pen.fillStyle = "#f0f3f8";
  bands.forEach(({ left, width }, index) => index % 2 && pen.fillRect(left, top, width, area.top + area.height - top));
  if (!named) return;
  // The widest bands are named first; a name may overhang its band, but not another name.
  const taken = [];
  Object.assign(pen, { fillStyle: FAINT, textAlign: "center" });
  for (const { name, left, width } of bands.sort((a, b) => b.width - a.width)) {
    const [middle, half] = [left + width / 2, pen.measureText(name).width / 2 + 2];
    if (width < half || taken.some((other) => Math.abs(other.middle - middle) < other.half + half)) continue;
    taken.push({ middle, half });
    pen.fillText(name, middle, area.top - 6);
  }
}

function paintRule(pen, area, round, colour, dash) {
  pen.strokeStyle = colour;
  pen.setLineDash(dash);
  pen.beginPath();
  pen.moveTo(area.x(round), area.top);
  pen.lineTo(area.x(round), area.top + area.height);
  pen.stroke();
}

function eventsText(faulty) {
  const events = faulty.flatMap((report) => report.events.map((event) => `${event} (round ${count(report.round)})`));
  const more = events.length - MOST_EVENTS_LISTED;
  return `Faults: ${events.slice(0, MOST_EVENTS_LISTED).join("; ")}${more > 0 ? `; ${more} more in convergence.csv` : ""}.`;
}
