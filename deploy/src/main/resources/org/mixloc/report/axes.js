// The far walls of the box, with a grid and labelled ticks.
import { FAINT, FONT, RULE, count } from "page";

const PIXELS_PER_TICK = 62;
const WAYS = { e: "east", n: "north", w: "west", s: "south" };

export function paintAxes(pen, camera, { origin, compass = "", unit }) {
  const { low, high } = camera.box;
  const middle = low.map((value, axis) => (value + high[axis]) / 2);
  const at = (base, ...changes) => {
    const point = [...base];
    changes.forEach(([axis, value]) => (point[axis] = value));
    return camera.project(...point);
  };
  const far = [0, 1, 2].map((axis) =>
    (at(middle, [axis, low[axis]])[2] > at(middle, [axis, high[axis]])[2] ? low : high)[axis]);
  const near = far.map((value, axis) => (value === low[axis] ? high : low)[axis]);
  const axes = camera.flat ? [0, 1] : [0, 1, 2];
  const offsets = axes.map((axis) => offsetOf(low[axis] + origin[axis], high[axis] + origin[axis]));
  const ticks = axes.map((axis) => {
    const [from, to] = [at(far, [axis, low[axis]]), at(far, [axis, high[axis]])];
    const wanted = Math.min(Math.hypot(to[0] - from[0], to[1] - from[1]) / PIXELS_PER_TICK, 200);
    return ticksOf(low[axis], high[axis], origin[axis] - offsets[axis], wanted);
  });

  for (const [u, v] of camera.flat ? [[0, 1]] : [[0, 1], [0, 2], [1, 2]]) {
    const corners = [[low, low], [high, low], [high, high], [low, high], [low, low]];
    const wall = path(corners.map(([a, b]) => at(far, [u, a[u]], [v, b[v]])));
    Object.assign(pen, { fillStyle: "#f9fafc", strokeStyle: RULE, lineWidth: 1 });
    pen.fill(wall);
    for (const [along, across] of [[u, v], [v, u]]) {
      for (const { value } of ticks[along]) {
        pen.stroke(path([low, high].map((end) => at(far, [along, value], [across, end[across]]))));
      }
    }
    pen.strokeStyle = "#c3cbd4";
    pen.stroke(wall);
  }

  // x and y are labelled along the floor's near edges, and z along the wall's left edge.
  const uprights = [[near[0], far[1], 0], [far[0], near[1], 0]].sort((a, b) => at(a)[0] - at(b)[0]);
  const leftness = (point) => at(point)[1] - at(point)[0];
  const [lowerLeft] = [low, high].flatMap(([x]) => [low, high].map(([, y]) => [x, y, low[2]])).sort((a, b) => leftness(b) - leftness(a));
  const edges = camera.flat ? [lowerLeft, lowerLeft] : [[0, near[1], far[2]], [near[0], 0, far[2]], uprights[0]];
  for (const axis of axes) {
    const onEdge = (value) => at(edges[axis], [axis, value]);
    const offset = offsets[axis];
    const remark = [unit, WAYS[compass[axis]]].filter(Boolean).join(", ");
    const name = "xyz"[axis] + (offset === 0 ? "" : ` ${offset > 0 ? "−" : "+"} ${count(Math.abs(offset))}`)
      + (remark ? ` (${remark})` : "");
    labelEdge(pen, name, ticks[axis], onEdge, [low[axis], high[axis]], at(middle));
  }
}

function labelEdge(pen, name, ticks, onEdge, [low, high], centre) {
  if (ticks.length === 0) return;
  const [from, to, middle] = [onEdge(low), onEdge(high), onEdge((low + high) / 2)];
  const normal = [from[1] - to[1], to[0] - from[0]];
  const outward = Math.sign(normal[0] * (middle[0] - centre[0]) + normal[1] * (middle[1] - centre[1])) || 1;
  const [dx, dy] = normal.map((part) => outward * part / Math.hypot(...normal));
  Object.assign(pen, { font: FONT, fillStyle: FAINT, textAlign: "center", textBaseline: "middle" });
  const widest = Math.max(...ticks.map(({ label }) => pen.measureText(label).width));
  const gap = 6 + Math.abs(dx) * widest / 2 + Math.abs(dy) * 6;
  for (const { value, label } of ticks) {
    const [x, y] = onEdge(value);
    pen.fillText(label, x + dx * gap, y + dy * gap);
  }
  pen.font = `italic 600 ${FONT}`;
  pen.save();
  pen.translate(middle[0] + dx * (2 * gap + 6), middle[1] + dy * (2 * gap + 6));
  if (name.length > 1) pen.rotate(Math.abs(dy) < 1e-3 ? -Math.PI / 2 : Math.atan(-dx / dy));
  pen.fillText(name, 0, 0);
  pen.restore();
}

/** A round number to take off the labels of an axis far from zero, such as a map's. */
function offsetOf(low, high) {
  const unit = Math.max(10 ** Math.ceil(Math.log10(high - low)), 1);
  return Math.abs(low) > Math.max(10 * (high - low), 1000) ? Math.round((low + high) / 2 / unit) * unit : 0;
}

/** About the wanted number of round values. Positions are relative to origin; labels are not. */
function ticksOf(low, high, origin, wanted) {
  if (wanted < 0.3) return [];
  const rough = (high - low) / wanted;
  const power = Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((digit) => digit * 10 ** power).find((each) => each >= rough * 0.75);
  const first = Math.ceil((low + origin) / step);
  const length = Math.max(Math.floor((high + origin) / step) - first + 1, 0);
  return Array.from({ length }, (_, index) => {
    const value = (first + index) * step;
    return { value: value - origin, label: String(Number(value.toPrecision(12))).replace("-", "−") };
  });
}

function path(points) {
  const made = new Path2D();
  points.forEach(([x, y]) => made.lineTo(x, y));
  return made;
}
