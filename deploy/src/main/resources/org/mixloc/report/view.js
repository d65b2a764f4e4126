// Paints the network at one moment: axes, links, trails, ellipses, then the nodes from back to front.
import { ALARM, FONT, INK, PALETTE } from "page";
import { paintAxes } from "axes";
import { Camera } from "camera";
import { paintEllipses } from "ellipses";

/** More trails than this hide each other. */
const MOST_TRAILS = 130;
/** Up to this many nodes, each is labelled with its id. */
const MOST_LABELS = 30;
/** Up to this many nodes that are not localized are labelled in a larger network. */
const MOST_FLAGGED = 12;
const PICKING_PIXELS = 9;

export const ADVISED = PALETTE[2];
export const HEADING = PALETTE[6];

export class View {
  #canvas;
  #scene;
  #seen = [];
  #pending = false;

  /** What to paint: {box, positions, past, colour, links, rejected, magnification, headings, picked}. */
  #state;

  constructor(canvas, scene, flat) {
    this.#canvas = canvas;
    this.#scene = scene;
    this.camera = new Camera(canvas, flat, scene.compass, () => this.update());
    new ResizeObserver(() => this.update()).observe(canvas);
  }

  update(changes = {}) {
    this.#state = { ...this.#state, ...changes };
    if (this.#pending) return;
    this.#pending = true;
    requestAnimationFrame(() => {
      this.#pending = false;
      this.paint(this.#canvas, devicePixelRatio);
    });
  }

  reveal(place) {
    this.camera.frame(this.#state.box, this.#canvas.clientWidth, this.#canvas.clientHeight);
    this.camera.reveal(place);
  }

  /** The node nearest to a point of the canvas, if one is near. */
  nodeAt(x, y) {
    let [best, least] = [undefined, PICKING_PIXELS];
    this.#seen.forEach((point, index) => {
      const distance = point ? Math.hypot(point[0] - x, point[1] - y) : Infinity;
      if (distance < least) [best, least] = [this.#scene.nodes[index], distance];
    });
    return best;
  }

  paint(target, ratio) {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const { box, positions, links, rejected, magnification, colour } = this.#state;
    Object.assign(target, { width: width * ratio, height: height * ratio });
    const pen = target.getContext("2d");
    pen.scale(ratio, ratio);
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, width, height);
    this.camera.frame(box, width, height);
    this.#seen = this.#scene.nodes.map((_, index) => this.#project(positions, index));
    paintAxes(pen, this.camera, this.#scene);
    if (links) this.#paintPairs(pen, this.#scene.links, "#5d6877", clamp(6 / Math.sqrt(this.#scene.links.length), 0.05, 0.45), 0.8);
    this.#paintTrails(pen);
    if (rejected) this.#paintPairs(pen, this.#scene.rejected, ALARM, clamp(12 / Math.sqrt(this.#scene.rejected.length), 0.25, 0.9), 1.2);
    pen.setLineDash([6, 4]);
    this.#paintPairs(pen, this.#scene.advised, ADVISED, 1, 2);
    pen.setLineDash([]);
    if (magnification) paintEllipses(pen, this.camera, this.#scene.nodes, this.#seen, magnification, colour);
    if (this.#state.headings) this.#paintHeadings(pen, box);
    this.#paintNodes(pen);
  }

  /** A stroke along the x axis of each of a node's frames. */
  #paintHeadings(pen, { low, high }) {
    const { nodes } = this.#scene;
    const length = 0.15 * (high[0] - low[0]) / Math.sqrt(Math.max(nodes.length, 6) * this.camera.zoom);
    Object.assign(pen, { strokeStyle: HEADING, lineWidth: 2 });
    nodes.forEach(({ at, headings = [] }, index) => {
      for (let first = 0; at && first < headings.length; first += 4) {
        stroke(pen, [this.#seen[index], this.camera.project(...at.map((value, axis) => value + length * headings[first + axis]))]);
      }
    });
  }

  #project(positions, index) {
    const [x, y, z] = [positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]];
    return Number.isFinite(x + y + z) ? this.camera.project(x, y, z) : null;
  }

  #paintPairs(pen, pairs, strokeStyle, globalAlpha, lineWidth) {
    Object.assign(pen, { strokeStyle, globalAlpha, lineWidth });
    for (let at = 0; at < pairs.length; at += 2) {
      stroke(pen, [this.#seen[pairs[at]], this.#seen[pairs[at + 1]]]);
    }
    pen.globalAlpha = 1;
  }

  #paintTrails(pen) {
    const { past, colour } = this.#state;
    if (past.length === 0) return;
    const stride = Math.ceil(this.#scene.framed / MOST_TRAILS);
    Object.assign(pen, { globalAlpha: 0.55, lineWidth: 1, lineJoin: "round" });
    for (let index = 0; index < this.#scene.framed; index += stride) {
      if (!this.#seen[index]) continue;
      const points = past.map((positions) => this.#project(positions, index)).filter(Boolean);
      pen.strokeStyle = colour(this.#scene.nodes[index]);
      stroke(pen, [...points, this.#seen[index]]);
      if (points.length > 0) pen.strokeRect(points[0][0] - 1.5, points[0][1] - 1.5, 3, 3);
    }
    pen.globalAlpha = 1;
  }

  #paintNodes(pen) {
    const { nodes } = this.#scene;
    const { colour, picked } = this.#state;
    const radius = clamp(16 / nodes.length ** 0.27 * Math.sqrt(this.camera.zoom), 1.3, this.#state.magnification ? 4 : 6);
    const doubtful = (node) => node.status === "ambiguous" || node.status === "unlocalized";
    const flagging = nodes.filter(doubtful).length <= MOST_FLAGGED;
    const shown = [...nodes.keys()].filter((index) => this.#seen[index]);
    shown.sort((a, b) => this.#seen[b][2] - this.#seen[a][2]);
    for (const index of shown) {
      paintMarker(pen, this.#seen[index], radius, nodes[index].status, colour(nodes[index]));
    }
    Object.assign(pen, { font: FONT, textAlign: "left", textBaseline: "middle", lineJoin: "round" });
    const wanted = (node) => node === picked || nodes.length <= MOST_LABELS || (flagging && doubtful(node));
    const labelled = shown.filter((index) => wanted(nodes[index]));
    labelled.sort((a, b) => (nodes[b] === picked) - (nodes[a] === picked));
    const taken = [];
    labelled.forEach((index) => paintLabel(pen, this.#seen[index], radius, nodes[index].id, nodes[index] === picked, taken));
  }
}

/** Anchors are triangles, nodes without a position crosses, and the rest discs. */
function paintMarker(pen, [x, y], radius, status, colour) {
  if (status === "unlocalized") {
    Object.assign(pen, { strokeStyle: colour, lineWidth: 2 });
    stroke(pen, [[x - radius, y - radius], [x + radius, y + radius]]);
    stroke(pen, [[x - radius, y + radius], [x + radius, y - radius]]);
    return;
  }
  pen.beginPath();
  if (status === "anchor") {
    [[0, -1.8], [1.55, 1], [-1.55, 1]].forEach(([dx, dy]) => pen.lineTo(x + dx * radius, y + dy * radius));
    pen.closePath();
  } else {
    pen.arc(x, y, radius, 0, 2 * Math.PI);
  }
  Object.assign(pen, { fillStyle: colour, strokeStyle: "#fff", lineWidth: radius / 5 });
  pen.fill();
  if (radius > 2) pen.stroke();
}

/** Leaves the label out where it would cover one of those taken. */
function paintLabel(pen, [x, y], radius, id, ringed, taken) {
  const label = id.length > 24 ? `${id.slice(0, 23)}…` : id;
  const left = x + radius + (ringed ? 9 : 4);
  const right = left + pen.measureText(label).width;
  if (taken.some((other) => left < other.right && right > other.left && Math.abs(y - other.y) < 12)) return;
  taken.push({ left, right, y });
  Object.assign(pen, { strokeStyle: "#fff", lineWidth: 3, fillStyle: INK });
  pen.strokeText(label, left, y - radius);
  pen.fillText(label, left, y - radius);
  if (!ringed) return;
  Object.assign(pen, { strokeStyle: INK, lineWidth: 2 });
  pen.beginPath();
  pen.arc(x, y, radius + 5, 0, 2 * Math.PI);
  pen.stroke();
}

function stroke(pen, points) {
  if (points.includes(null)) return;
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.stroke();
}

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
