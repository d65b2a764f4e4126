// Error ellipses. In 3-D each is the outline of a node's ellipsoid, as seen from the camera.
import { onTheMap } from "camera";

/** An ellipse of this many standard deviations holds 95% of the errors in its plane. */
const DEVIATIONS = Math.sqrt(-2 * Math.log(0.05));
/** The usual ellipse is magnified to about this share of the space that a node has. */
const SHARE = 0.1;

const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
const matrixOf = ([xx, xy, xz, yy, yz, zz]) => [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]];

/** A round factor that makes the ellipses visible; null if there are none. */
export function magnificationOf(nodes, { low, high }) {
  const sizes = nodes.filter((node) => node.covariance && node.sigma > 0).map((node) => node.sigma).sort((a, b) => a - b);
  if (sizes.length === 0) return null;
  const room = Math.max(...high.map((value, axis) => value - low[axis])) / Math.sqrt(Math.max(nodes.length, 6));
  const wanted = Math.max(SHARE * room / sizes[sizes.length >> 1], 1);
  const power = 10 ** Math.floor(Math.log10(wanted));
  return [5, 2, 1].map((digit) => digit * power).find((factor) => factor <= wanted);
}

/** The semi-axes and the angle of the ellipse of a 2×2 covariance. */
function shapeOf(uu, uv, vv) {
  const [mean, swing] = [(uu + vv) / 2, Math.hypot((uu - vv) / 2, uv)];
  return [DEVIATIONS * Math.sqrt(mean + swing), DEVIATIONS * Math.sqrt(Math.max(mean - swing, 0)), Math.atan2(2 * uv, uu - vv) / 2];
}

/**
 * A node's ellipse seen from above, at its true size: its semi-axes, and the bearing of the longer
 * one, in degrees clockwise from the top of the map.
 */
export function planEllipseOf([xx, xy, , yy], compass) {
  const [major, minor, angle] = shapeOf(xx, xy, yy);
  const [east, north] = onTheMap(compass, Math.cos(angle), Math.sin(angle));
  return { major, minor, bearing: Math.round(Math.atan2(east, north) * 180 / Math.PI + 180) % 180 };
}

/** Paints the ellipses of the nodes at these points of the canvas. */
export function paintEllipses(pen, camera, nodes, points, magnification, colourOf) {
  const { low, high } = camera.box;
  const step = high[0] - low[0];
  const base = camera.project(...low);
  const moved = AXES.map((axis) => camera.project(...low.map((value, each) => value + step * axis[each])));
  const [across, down] = [0, 1].map((side) => moved.map((point) => magnification * (point[side] - base[side]) / step));
  pen.lineWidth = 1;
  nodes.forEach((node, index) => {
    if (!node.covariance || !points[index]) return;
    const matrix = matrixOf(node.covariance);
    const form = (left, right) => matrix.reduce((sum, row, i) => row.reduce((part, entry, j) => part + left[i] * entry * right[j], sum), 0);
    const [major, minor, angle] = shapeOf(form(across, across), form(across, down), form(down, down));
    pen.beginPath();
    pen.ellipse(points[index][0], points[index][1], major, minor, angle, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: colourOf(node), strokeStyle: colourOf(node), globalAlpha: 0.1 });
    pen.fill();
    pen.globalAlpha = 0.8;
    pen.stroke();
  });
  pen.globalAlpha = 1;
}
