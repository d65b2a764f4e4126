// An orthographic camera that the pointer turns, pans and zooms around a box. three.js does the
// geometry; drawing is left to a 2-D canvas, so the page also works where there is no WebGL.
import { MOUSE, OrthographicCamera, TOUCH, Vector3 } from "three";
import { OrbitControls } from "orbit";

/** Pixels kept free around the box, for the axes' labels. */
const MARGIN = 44;
/** Where an axis that points this way goes on a map, whose north is up. */
const ON_THE_MAP = { e: [1, 0], n: [0, 1], w: [-1, 0], s: [0, -1] };

/** How far east and north a vector goes. The compass says where x and y point, as in "ne". */
export function onTheMap(compass = "en", x, y) {
  return [0, 1].map((side) => x * ON_THE_MAP[compass[0]][side] + y * ON_THE_MAP[compass[1]][side]);
}

/** The smallest box around a flat list of coordinates, with a little room. NaN is skipped. */
export function boxAround(coordinates) {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  coordinates.forEach((value, index) => {
    if (!Number.isFinite(value)) return;
    low[index % 3] = Math.min(low[index % 3], value);
    high[index % 3] = Math.max(high[index % 3], value);
  });
  if (low[0] > high[0]) return { low: [-1, -1, -1], high: [1, 1, 1] };
  const room = 0.04 * Math.max(...high.map((value, axis) => value - low[axis])) || 1;
  return { low: low.map((value) => value - room), high: high.map((value) => value + room) };
}

export class Camera {
  #lens = new OrthographicCamera();
  #point = new Vector3();
  #home;
  #controls;
  #centre;
  #size;
  #compass;

  constructor(canvas, flat, compass, onChange) {
    this.#compass = compass;
    this.flat = flat;
    this.#lens.up.set(0, flat ? 1 : 0, flat ? 0 : 1);
    this.#lens.position.set(...(flat ? [0, 0, 10] : [4.4, -8.2, 3.7]));
    this.#controls = new OrbitControls(this.#lens, canvas);
    this.#controls.zoomToCursor = true;
    if (flat) {
      this.#controls.enableRotate = false;
      this.#controls.mouseButtons.LEFT = MOUSE.PAN;
      this.#controls.touches.ONE = TOUCH.PAN;
    }
    this.#lens.updateMatrixWorld();
    this.#home = this.#lens.matrixWorldInverse.clone();
    this.#controls.addEventListener("change", onChange);
  }

  reset() {
    this.#controls.reset();
  }

  get zoom() {
    return this.#lens.zoom;
  }

  /** Makes the box fill a canvas of this size from the first viewpoint, and keeps the user's own. */
  frame(box, width, height) {
    Object.assign(this, { box, width, height });
    this.#centre = box.low.map((low, axis) => (low + box.high[axis]) / 2);
    this.#size = Math.max(...box.high.map((high, axis) => high - box.low[axis]));
    let unitsPerPixel = 0;
    for (let corner = 0; corner < 8; corner++) {
      const seen = this.#scaled(...[0, 1, 2].map((axis) => (corner >> axis & 1 ? box.high : box.low)[axis]))
        .applyMatrix4(this.#home);
      unitsPerPixel = Math.max(unitsPerPixel,
        Math.abs(seen.x) / (width / 2 - 1.6 * MARGIN), Math.abs(seen.y) / (height / 2 - (this.flat ? 1 : 0.5) * MARGIN));
    }
    const [right, top] = [unitsPerPixel * width / 2, unitsPerPixel * height / 2];
    Object.assign(this.#lens, { left: -right, right, top, bottom: -top });
    this.#lens.updateProjectionMatrix();
    this.#lens.updateMatrixWorld();
  }

  /** Moves to a place that is out of sight, and keeps the zoom. */
  reveal(place) {
    const [x, y] = this.project(...place);
    if (Math.min(x, y, this.width - x, this.height - y) > MARGIN / 2) return;
    const shift = this.#scaled(...place).sub(this.#controls.target);
    this.#lens.position.add(shift);
    this.#controls.target.add(shift);
    this.#controls.update();
  }

  /** Canvas x and y, and a depth that grows away from the viewer. */
  project(x, y, z) {
    const seen = this.#scaled(x, y, z).project(this.#lens);
    return [(seen.x + 1) * this.width / 2, (1 - seen.y) * this.height / 2, seen.z];
  }

  #scaled(x, y, z) {
    const [cx, cy, cz] = this.#centre;
    return this.#point.set(...onTheMap(this.#compass, x - cx, y - cy), z - cz).divideScalar(this.#size);
  }
}
