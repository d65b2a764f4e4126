// A histogram of the residuals of each kind, with the rejected rows stacked on those that were kept.
import { ALARM, PALETTE, byId, count, legendItem, number } from "page";
import { chart, rangeOf } from "chart";

export function showResiduals(kinds, sampled) {
  byId("residuals-section").hidden = kinds.length === 0;
  kinds.forEach(histogram);
  byId("residuals-note").textContent =
    "Measured minus fitted; for a vector, the size of that. The outermost bars also hold all beyond them."
    + (sampled ? " These are the rows of the sample's nodes." : "");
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
