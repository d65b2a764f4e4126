// Saves a chart as an SVG file, by painting it once more with a pen that writes elements.
import uPlot from "uplot";
import { FONT, INK, RULE, element, tick } from "page";

const NAMESPACE = "http://www.w3.org/2000/svg";
const [LEFT, TOP, WIDTH, HEIGHT, LINE] = [76, 52, 440, 280, 17];

/** As much of a canvas's context as the charts' painters use. */
class Pen {
  fillStyle = INK;
  strokeStyle = INK;
  globalAlpha = 1;
  lineWidth = 1;
  textAlign = "left";
  #dash = [];
  #path = "";
  #ruler = Object.assign(element("canvas").getContext("2d"), { font: FONT });

  constructor(root) {
    this.root = root;
  }

  add(tag, attributes, text = "") {
    const made = this.root.appendChild(document.createElementNS(NAMESPACE, tag));
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    // XML has no way to spell a control character.
    made.textContent = text.replace(/\p{Cc}/gu, " ");
  }

  setLineDash(dash) { this.#dash = dash; }
  measureText(text) { return this.#ruler.measureText(text); }
  beginPath() { this.#path = ""; }
  moveTo(x, y) { this.#path += `M${x.toFixed(1)} ${y.toFixed(1)}`; }
  lineTo(x, y) { this.#path += `${this.#path ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`; }
  fill() { this.add("path", { d: this.#path, fill: this.fillStyle, opacity: this.globalAlpha }); }
  fillRect(x, y, width, height) { this.add("rect", { x, y, width: Math.max(0, width), height, fill: this.fillStyle }); }

  /** Always a whole circle. */
  arc(x, y, radius) {
    this.moveTo(x - radius, y);
    this.#path += [2, -2].map((across) => `a${radius} ${radius} 0 0 0 ${across * radius} 0`).join("");
  }

  stroke() {
    this.add("path", {
      d: this.#path, fill: "none", stroke: this.strokeStyle, opacity: this.globalAlpha,
      "stroke-width": this.lineWidth, "stroke-dasharray": this.#dash.join(" ") || "none",
    });
  }

  fillText(text, x, y, more = {}) {
    const anchor = { left: "start", center: "middle", right: "end" }[this.textAlign];
    this.add("text", { x, y, fill: this.fillStyle, "text-anchor": anchor, ...more }, text);
  }
}

export function saveSvg(plot, { title, legend, x, y, lines, under, over }) {
  const root = document.createElementNS(NAMESPACE, "svg");
  const fresh = () => new Pen(root);
  const [across, up] = [plot.bbox.width, plot.bbox.height].map((pixels) => pixels / uPlot.pxRatio);
  const area = {
    x: (value) => LEFT + (WIDTH * plot.valToPos(value, "x")) / across,
    y: (value) => TOP + (HEIGHT * plot.valToPos(value, "y")) / up,
    top: TOP, height: HEIGHT, right: LEFT + WIDTH,
  };
  const pen = fresh();
  pen.add("title", {}, title);
  pen.add("rect", { width: "100%", height: "100%", fill: "white" });
  under?.(fresh(), area);
  const drop = paintAxes(fresh(), plot, area, x, { name: title, ...y });
  lines.forEach((line, index) => paintLine(fresh(), area, plot.data[0], plot.data[index + 1], line));
  over?.(fresh(), area);
  pen.fillText(title, LEFT, 22, { "font-size": 14, "font-weight": "bold" });
  legend.forEach(({ firstChild: mark, lastChild: label }, index) => {
    const top = TOP + 12 + index * LINE;
    pen.fillText(mark.textContent, area.right + 12, top, { fill: mark.style.color });
    pen.fillText(label.textContent, area.right + 30, top, { class: "legend" });
  });
  const width = area.right + 44 + Math.max(drop, ...legend.map((item) => pen.measureText(item.textContent).width));
  const height = TOP + Math.max(HEIGHT + 48 + drop, LINE * (legend.length + 1));
  const whole = { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "Helvetica, Arial, sans-serif", "font-size": 12 };
  Object.entries(whole).forEach(([name, value]) => root.setAttribute(name, value));
  const href = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(root))}`;
  element("a", { href, download: `${title.toLowerCase().replace(/[^a-z0-9]+/g, "-")}.svg` }).click();
}

/** Gives the room that tilted ticks take. */
function paintAxes(pen, plot, area, x, y) {
  const bottom = TOP + HEIGHT;
  const ticks = ({ whole, range, format = tick }, index) => {
    const { min, max } = plot.scales[plot.axes[index].scale];
    const step = 10 ** Math.floor(Math.log10((max - min) / 2));
    const stride = step * [1, 2, 5].find((times) => (max - min) / (step * times) <= 8);
    const even = Array.from({ length: 10 }, (_, at) => (Math.ceil(min / stride) + at) * stride);
    return ([x, y][index].log || [x, y][index].ticks ? plot.axes[index].splits(plot, index, min, max) : even)
      .filter((value) => value >= range[0] && value <= range[1] && (!whole || Number.isInteger(value)))
      .map((value) => [value, format(value)]);
  };
  const rule = (d) => pen.add("path", { d, stroke: RULE });
  const drop = x.tilted ? Math.max(...ticks(x, 0).map(([, text]) => pen.measureText(text).width)) / 2 : 0;
  pen.textAlign = x.tilted ? "left" : "center";
  for (const [value, text] of ticks(x, 0)) {
    rule(`M${area.x(value)} ${TOP}V${bottom + 4}`);
    pen.fillText(text, area.x(value), bottom + 17, x.tilted ? { transform: `rotate(30 ${area.x(value)} ${bottom + 17})` } : {});
  }
  pen.textAlign = "right";
  for (const [value, text] of ticks(y, 1)) {
    rule(`M${LEFT - 4} ${area.y(value)}H${area.right}`);
    pen.fillText(text, LEFT - 7, area.y(value) + 4);
  }
  pen.add("rect", { x: LEFT, y: TOP, width: WIDTH, height: HEIGHT, fill: "none", stroke: INK });
  pen.textAlign = "center";
  pen.fillText(x.label ?? x.name ?? "", LEFT + WIDTH / 2, bottom + 38 + drop, { class: "axis" });
  pen.fillText(y.label ?? y.name, 16, TOP + HEIGHT / 2, { class: "axis", transform: `rotate(-90 16 ${TOP + HEIGHT / 2})` });
  return drop;
}

function paintLine(pen, area, xs, values, { colour, dash = [], gaps }) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: 1.75 });
  pen.setLineDash(dash);
  values.forEach((value, at) => {
    if (value != null) pen[gaps && values[at - 1] == null ? "moveTo" : "lineTo"](area.x(xs[at]), area.y(value));
  });
  if (colour !== "transparent") pen.stroke();
}
