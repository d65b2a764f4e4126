// Draws one moment of a tracking run on a canvas: anchors, nodes, trails and error ellipses.
import { ALARM, FAINT, FONT, INK, PALETTE, RULE, byId, number, onClick } from "page";

export const COLOURS = { anchor: INK, localized: PALETTE[0], ambiguous: PALETTE[4], unlocalized: ALARM };
const MOST_LABELS = 16;
const MARGIN = 0.9;
const FOLLOWED = PALETTE[1];
/** The view moves on when a followed node comes within so many pixels of its edge. */
const EDGE = 12;
const PICKING_PIXELS = 10;

/** A frame's flat numbers as a map from a node's index to {status, at, covariance}. */
export function unpack(frame, { dimension, statuses }) {
  const width = 2 + (dimension * (dimension + 3)) / 2;
  const placed = new Map();
  for (let at = 0; at < frame.points.length; at += width) {
    const [index, status, ...numbers] = frame.points.slice(at, at + width);
    placed.set(index, { status: statuses[status], at: numbers.slice(0, dimension), covariance: numbers.slice(dimension) });
  }
  return { ...frame, points: null, placed };
}

const entry = (covariance, a, b) => covariance[(Math.max(a, b) * (Math.max(a, b) + 1)) / 2 + Math.min(a, b)];

export class SwarmView {
  /** A click calls onPick with the id of the free node under it, or with nothing. */
  constructor(run, redraw, onPick) {
    this.run = run;
    this.canvas = byId("view");
    this.low = [Infinity, Infinity, Infinity];
    this.high = [-Infinity, -Infinity, -Infinity];
    this.marks = [];
    this.reset();
    run.anchors.forEach(({ at }) => this.include(at));
    this.canvas.onwheel = (event) => {
      event.preventDefault();
      const factor = Math.exp(-event.deltaY / 400);
      const pointer = [event.offsetX - this.canvas.clientWidth / 2, event.offsetY - this.canvas.clientHeight / 2];
      this.pan = this.pan.map((pan, axis) => pointer[axis] + factor * (pan - pointer[axis]));
      this.zoom *= factor;
      redraw();
    };
    this.canvas.onpointermove = (event) => {
      if (event.buttons === 1) {
        this.pan = [this.pan[0] + event.movementX, this.pan[1] + event.movementY];
        redraw();
      }
      this.pointer = [event.offsetX, event.offsetY];
      this.#showTip();
    };
    this.canvas.onpointerleave = () => {
      this.pointer = null;
      this.#showTip();
    };
    onClick(this.canvas, (x, y) => onPick(this.#markAt([x, y], (mark) => mark.status !== "anchor")?.id));
    new ResizeObserver(redraw).observe(this.canvas);
  }

  reset() {
    this.zoom = 1;
    this.pan = [0, 0];
  }

  /** Widens the picture to hold this place. */
  include(at) {
    at.forEach((value, axis) => {
      this.low[axis] = Math.min(this.low[axis], value);
      this.high[axis] = Math.max(this.high[axis], value);
    });
  }

  /**
   * Draws the last of these frames, with trails since a time. The node with the followed index has
   * its whole trail, and stays in the picture.
   */
  draw(past, since, followed, [across, up], sigmas) {
    const frames = past.filter((frame) => frame.time >= since);
    const { clientWidth: width, clientHeight: height } = this.canvas;
    Object.assign(this.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = FONT;
    const span = (axis) => this.high[axis] - this.low[axis];
    const middle = (axis) => (this.high[axis] + this.low[axis]) / 2;
    const fit = MARGIN * Math.min(width / span(across), height / span(up));
    const scale = this.zoom * (Number.isFinite(fit) && fit > 0 ? fit : 1);
    const pixel = (at) => [
      width / 2 + this.pan[0] + scale * (at[across] - middle(across)),
      height / 2 + this.pan[1] - scale * (at[up] - middle(up)),
    ];
    const placed = frames.at(-1)?.placed ?? new Map();
    const chosen = placed.get(followed);
    if (chosen && pixel(chosen.at).some((value, side) => value < EDGE || value > [width, height][side] - EDGE)) {
      this.pan = pixel(chosen.at).map((value, side) => this.pan[side] + [width, height][side] / 2 - value);
    }
    for (const [index, node] of placed) {
      Object.assign(pen, { strokeStyle: COLOURS[node.status], fillStyle: COLOURS[node.status] });
      pen.globalAlpha = followed < 0 ? 0.45 : 0.2;
      trail(pen, frames.map((frame) => frame.placed.get(index)), pixel);
      ellipse(pen, pixel(node.at), node.covariance, across, up, sigmas * scale);
    }
    this.marks = [
      ...this.run.anchors.map(({ id, at }) => ({ id, at, status: "anchor" })),
      ...[...placed].map(([index, node]) => ({ ...node, id: this.run.ids[index] })),
    ].map((mark) => ({ ...mark, pixel: pixel(mark.at) }));
    pen.globalAlpha = 1;
    this.marks.forEach((mark) => dot(pen, mark, this.marks.length <= MOST_LABELS));
    Object.assign(pen, { strokeStyle: FOLLOWED, fillStyle: FOLLOWED, lineWidth: 2 });
    trail(pen, past.map((frame) => frame.placed.get(followed)), pixel);
    if (chosen) ring(pen, pixel(chosen.at), this.run.ids[followed]);
    ruler(pen, scale, height, this.run.unit);
    this.#showTip();
  }

  /** A node's id and status, its coordinates and its sigma. */
  describe({ id, status = "unlocalized", at, covariance }) {
    const { dimension, centre, unit } = this.run;
    const axes = [0, 1, 2].slice(0, dimension);
    const variance = covariance && status === "localized" ? axes.reduce((sum, axis) => sum + entry(covariance, axis, axis), 0) : 0;
    return [
      `${id}: ${status}`,
      at && `at ${axes.map((axis) => (at[axis] + centre[axis]).toFixed(3)).join(", ")} ${unit}`.trim(),
      variance > 0 && `sigma ${number(Math.sqrt(variance))} ${unit}`.trim(),
    ].filter(Boolean);
  }

  #markAt([x, y], wanted = () => true) {
    const away = (mark) => Math.hypot(mark.pixel[0] - x, mark.pixel[1] - y);
    return this.marks.filter((mark) => wanted(mark) && away(mark) < PICKING_PIXELS).sort((a, b) => away(a) - away(b))[0];
  }

  #showTip() {
    const mark = this.pointer && this.#markAt(this.pointer);
    const tip = byId("tip");
    tip.hidden = !mark;
    tip.textContent = mark ? this.describe(mark).join("\n") : "";
    if (mark) Object.assign(tip.style, { left: `${this.pointer[0] + 12}px`, top: `${this.pointer[1] + 12}px` });
  }
}

function ring(pen, [x, y], id) {
  pen.beginPath();
  pen.arc(x, y, 7, 0, 2 * Math.PI);
  pen.stroke();
  pen.fillText(id.slice(0, 24), x + 10, y + 16);
}

/** The line breaks where the node had no place. */
function trail(pen, nodes, pixel) {
  pen.beginPath();
  nodes.forEach((node, index) => node && pen[nodes[index - 1] ? "lineTo" : "moveTo"](...pixel(node.at)));
  pen.stroke();
}

function ellipse(pen, centre, covariance, across, up, scale) {
  const [xx, xy, yy] = [[across, across], [across, up], [up, up]].map((axes) => entry(covariance, ...axes));
  const spread = Math.hypot((xx - yy) / 2, xy);
  const radii = [1, -1].map((sign) => scale * Math.sqrt(Math.max(0, (xx + yy) / 2 + sign * spread)));
  pen.globalAlpha = 0.2;
  pen.beginPath();
  pen.ellipse(...centre, ...radii, -Math.atan2(2 * xy, xx - yy) / 2, 0, 2 * Math.PI);
  pen.fill();
}

function dot(pen, { id, status, pixel: [x, y] }, labelled) {
  pen.fillStyle = COLOURS[status];
  pen.beginPath();
  if (status === "anchor") pen.rect(x - 4, y - 4, 8, 8);
  else pen.arc(x, y, 2.5, 0, 2 * Math.PI);
  pen.fill();
  if (labelled) pen.fillText(id.slice(0, 24), x + 7, y - 6);
}

function ruler(pen, scale, height, unit) {
  const length = 10 ** Math.floor(Math.log10(150 / scale));
  pen.fillStyle = RULE;
  pen.fillRect(12, height - 14, length * scale, 4);
  pen.fillStyle = FAINT;
  pen.fillText(`${number(length)} ${unit}`, 12, height - 18);
}
