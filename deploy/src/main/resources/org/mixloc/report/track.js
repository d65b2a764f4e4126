// The page of a tracking run: a replay when it has finished, and the latest frames while it is live.
import { PALETTE, byId, count, data, element, fillSelect, legendItem, number, showFacts, showHeading } from "page";
import { chart, rangeOf } from "chart";
import { follow } from "live";
import { COLOURS, SwarmView, unpack } from "swarm";

const POLL_MILLISECONDS = 100;
const CHART_MILLISECONDS = 1000;
const MOST_LIVE_FRAMES = 1500;

const view = new SwarmView(data, draw, (id) => {
  byId("search").value = id ?? "";
  draw();
});
const slider = byId("slider");
let frames = [];
let charts = [];
let charted = 0;
let playing = null;

showHeading(data, "uPlot");
fillSelect(byId("plane"), [["01", "x, y"], ["02", "x, z"], ["12", "y, z"]], "01");
fillSelect(byId("trail"), [[0, "none"], [5, "5 s"], [60, "1 min"], [Infinity, "all"]], data.ids.length > 0 && data.ids.length < 6 ? Infinity : 5);
fillSelect(byId("ellipse"), [[0, "none"], [3, "3 sigma"], [10, "10 sigma"], [30, "30 sigma"], [100, "100 sigma"]], data.nodeCount > 0 && data.nodeCount < 6 ? 3 : 30);
fillSelect(byId("speed"), [1, 4, 16, 64].map((speed) => [speed, `${speed}×`]), 1);
byId("plane-label").hidden = data.dimension === 2;
byId("controls").hidden = data.live;
byId("legend").replaceChildren(
  ...["anchor", "localized", "ambiguous"].map((status) => legendItem(status === "anchor" ? "■" : "●", COLOURS[status], status)));
for (const id of ["plane", "trail", "ellipse", "slider", "search"]) byId(id).oninput = draw;
byId("reset").onclick = () => {
  view.reset();
  byId("search").value = "";
  draw();
};
byId("play").onclick = () => (playing ? pause() : play());
extend(data);
if (data.live) follow(data.next, POLL_MILLISECONDS, showNews);

function extend(news) {
  if (news.ids.length !== byId("ids").children.length) {
    byId("ids").replaceChildren(...news.ids.map((value) => element("option", { value })));
  }
  Object.assign(data, { ids: news.ids, centre: news.centre, nodeCount: news.nodeCount });
  const fresh = news.frames.map((frame) => unpack(frame, data));
  fresh.forEach((frame) => frame.placed.forEach((node) => view.include(node.at)));
  if (frames.length > MOST_LIVE_FRAMES) {
    frames = frames.filter((frame, index) => index % 2 === 0 || index > MOST_LIVE_FRAMES / 2);
  }
  frames.push(...fresh);
  slider.max = Math.max(0, frames.length - 1);
  slider.value = slider.max;
  const sampled = data.nodeCount > data.ids.length ? `${count(data.ids.length)} of ${count(data.nodeCount)} nodes are shown. ` : "";
  byId("view-note").textContent = `${sampled}Drag to move, scroll to zoom, click a node to follow it. A node that is unlocalized has no place to be drawn at.`;
  if (charted === 0 || performance.now() - charted > CHART_MILLISECONDS) plot();
  draw();
}

function draw() {
  const now = frames[slider.value];
  const since = now?.time - Number(byId("trail").value);
  const past = frames.slice(0, Number(slider.value) + 1);
  const followed = searched(byId("search").value.trim());
  view.draw(past, since, followed, [...byId("plane").value].map(Number), Number(byId("ellipse").value));
  byId("followed").textContent = followed < 0 ? "" : view.describe({ id: data.ids[followed], ...now?.placed.get(followed) }).join(", ");
  byId("moment").textContent = now?.label ?? "";
  charts.forEach((one) => one.redraw());
}

/** The index of the node with this id, or else of the first whose id holds it; -1 if there is none. */
function searched(text) {
  if (text === "" || data.ids.includes(text)) return data.ids.indexOf(text);
  return data.ids.findIndex((id) => id.toLowerCase().includes(text.toLowerCase()));
}

function plot() {
  if (frames.length === 0) return;
  charted = performance.now();
  charts.forEach((one) => one.remove());
  const shown = [...frames];
  const xs = shown.map((frame) => frame.time - shown[0].time);
  const x = { range: [0, xs.at(-1) || 1], label: `seconds since ${shown[0].label}` };
  const over = (pen, at) => {
    pen.fillStyle = "#5d687766";
    pen.fillRect(at.x(frames[slider.value].time - shown[0].time), at.top, 1, at.height);
  };
  const figure = (title, height, log, series) => {
    const lines = series
      .map(([name, of], index) => ({ name, colour: PALETTE[index], gaps: true, values: shown.map((frame) => of(frame) ?? null) }))
      .filter((line) => line.values.some((value) => value != null));
    return chart(byId("charts"), {
      title, height, x, xs, lines, over,
      legend: lines.map((line) => legendItem("—", line.colour, line.name)),
      y: { log, whole: !log, range: rangeOf(lines.flatMap((line) => line.values), log) },
      describe: (index) => [shown[index].label, ...lines.map((line) => `${line.name} ${number(line.values[index])}`)].join(", "),
    });
  };
  charts = [
    figure("Root mean square over the localized nodes", 320, true, [["sigma", (frame) => frame.sigma], ["error", (frame) => frame.error]]),
    figure("Free nodes", 180, false, [["localized", (frame) => frame.localized], ["not", (frame) => frame.nodes - frame.localized]]),
  ];
}

function play() {
  if (slider.value === slider.max) slider.value = 0;
  byId("play").textContent = "Pause";
  let time = frames[slider.value]?.time;
  let before = performance.now();
  const step = () => {
    time += ((performance.now() - before) / 1000) * byId("speed").value;
    before = performance.now();
    while (frames[Number(slider.value) + 1]?.time <= time) slider.stepUp();
    draw();
    if (slider.value === slider.max) pause();
    else playing = requestAnimationFrame(step);
  };
  slider.onpointerdown = pause;
  playing = requestAnimationFrame(step);
}

function pause() {
  cancelAnimationFrame(playing);
  playing = null;
  byId("play").textContent = "Play";
}

function showNews(news) {
  if (news.frames.length > 0) extend(news);
  const now = frames.at(-1);
  byId("verdict").textContent =
    now ? `Tracking: ${count(now.localized)} of ${count(now.nodes)} free nodes are localized.` : "Waiting for estimates.";
  if (now) showFacts([["time", now.label], ["sigma", number(now.sigma)], ["error", number(now.error)]]);
}
