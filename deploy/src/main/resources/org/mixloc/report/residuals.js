// The residuals as a table, and as a histogram of each kind, with rejected rows on top of the kept.
import { ALARM, PALETTE, byId, count, idCell, legendItem, number, table } from "page";
import { chart, rangeOf } from "chart";

const MOST_ROWS = 300;

export function showResiduals(kinds, sampled) {
  byId("residuals-section").hidden = kinds.length === 0;
  kinds.forEach(histogram);
  byId("residuals-note").textContent =
    "Measured minus fitted; for a vector or a bearing in space, the size of that. The outermost bars also hold all beyond them."
    + (sampled ? " These are the rows of the sample's nodes." : "");
}

/** Lists the rows, the worst for their kind first. Gives a function that keeps to one node's, or to none's. */
export function showRows(kinds, clockwise) {
  byId("rows-section").hidden = kinds.length === 0;
  const all = kinds
    .flatMap(({ kind, unit, high, rows }) => rows.map((row) => ({ ...row, kind, unit, size: Math.abs(row.residual) / high })))
    .sort((a, b) => b.size - a.size);
  const fitted = kinds.flatMap(({ kept, rejected }) => [...kept, ...rejected]).reduce((a, b) => a + b, 0);
  let picked;
  const list = () => {
    const words = byId("row-search").value.toLowerCase().split(/\s+/);
    const found = all.filter(({ ids, kind, line }) => (!picked || ids.includes(picked.id))
      && words.every((word) => `${ids.join(" ")} ${kind} ${line}`.toLowerCase().includes(word)));
    byId("rows").replaceChildren(table([
      ["line", (row) => String(row.line), "number"],
      ["from", (row) => idCell(row.ids[0])],
      ["to", (row) => idCell(row.ids.slice(1).join(", "))],
      ["kind", (row) => row.kind],
      ["residual", (row) => `${number(row.residual)} ${row.unit}`.trim(), "number"],
      ["rejected", (row) => (row.rejected ? "yes" : "")],
    ], found.slice(0, MOST_ROWS)));
    byId("rows-note").textContent =
      `${count(Math.min(found.length, MOST_ROWS))} of ${count(fitted)} rows${picked ? `, those of ${picked.id}` : ""}. `
      + `Directions count ${clockwise ? "clockwise" : "from x toward y"}.`
      + (all.length < fitted ? " The page holds the worst of each kind; --residuals writes them all to a file." : "");
  };
  byId("row-search").oninput = list;
  list();
  return (node) => {
    picked = node;
    list();
  };
}

function histogram({ kind, unit, low, high, rms, kept, rejected }) {
  const width = (high - low) / kept.length;
  const totals = kept.map((rows, bin) => rows + rejected[bin]);
  const sum = (counts) => counts.reduce((a, b) => a + b);
  const bar = (pen, { x, y }, bin, from, to, colour) => {
    const left = x(low + bin * width);
    pen.fillStyle = colour;
    // One row among thousands must still show.
    const height = to > from ? Math.max(1.5, y(from) - y(to)) : 0;
    pen.fillRect(left + 0.5, y(from) - height, x(low + (bin + 1) * width) - left - 1, height);
  };
  chart(byId("residuals"), {
    title: kind,
    legend: [
      sum(kept) > 0 && legendItem("■", PALETTE[0], `${count(sum(kept))} kept, RMS ${number(rms)} ${unit}`),
      sum(rejected) > 0 && legendItem("■", ALARM, `${count(sum(rejected))} rejected`),
    ].filter(Boolean),
    height: 170,
    x: { range: [low, high], label: unit ? `residual, ${unit}` : "residual" },
    y: { range: rangeOf(totals), whole: true, label: "rows" },
    xs: kept.map((_, bin) => low + (bin + 0.5) * width),
    lines: [{ colour: "transparent", values: totals }],
    over: (pen, frame) => totals.forEach((total, bin) => {
      bar(pen, frame, bin, 0, kept[bin], PALETTE[0]);
      bar(pen, frame, bin, kept[bin], total, ALARM);
    }),
    describe: (bin) => `${count(totals[bin])} near ${number(low + (bin + 0.5) * width)}`,
  });
}
