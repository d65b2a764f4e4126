// The network panel: the view, its switches and legend, and the slider that replays the run.
import { ALARM, INK, byId, count, fillSelect, legendItem, number, onClick } from "page";
import { boxAround } from "camera";
import { colouringsOf } from "colouring";
import { markRound } from "convergence";
import { magnificationOf, planEllipseOf } from "ellipses";
import { savePicture } from "picture";
import { ADVISED, HEADING, View } from "view";

const PLAY_MILLISECONDS = 6000;
const MOST_LINKS_AT_FIRST = 3000;
const MOST_ELLIPSES_AT_FIRST = 300;
const MOST_LIVE_MOMENTS = 120;

export class NetworkPanel {
  #scene;
  #view;
  #colourings;
  #distant;
  #magnification;
  #player = null;

  /** Called with the node that is selected, or with nothing. */
  onSelect = () => {};

  /** The slider's stops: {label, round, positions}. */
  #moments = [];

  constructor({ scene, dimension, reports, live }) {
    this.#scene = scene;
    this.#view = new View(byId("view"), scene, dimension === 2);
    this.#colourings = colouringsOf(scene.nodes);
    const final = scene.nodes.flatMap((node) => node.at ?? [NaN, NaN, NaN]);
    this.#distant = distantNodes(scene.nodes);
    this.#magnification = magnificationOf(scene.nodes, this.#frameWith([]));
    this.#addFrames(reports);
    if (!live || this.#moments.length === 0) {
      this.#moments.push({ label: live ? "starting" : "result", round: null, positions: final });
    }
    Object.assign(byId("slider"), { max: this.#moments.length - 1, value: this.#moments.length - 1 });
    this.#connectSwitches();
    this.#connectReplay();
    this.#connectPointer();
    byId("view-note").textContent = noteOn(scene, dimension, this.#distant.size);
    if (live) this.extend([]);
    this.#refresh();
  }

  /** Selects a node, and brings it into view. */
  pick(node) {
    this.#frameWith(node.at ?? []);
    if (node.at) this.#view.reveal(node.at);
    this.#select(node);
    byId("view").scrollIntoView({ block: "nearest", behavior: "smooth" });
  }

  #select(node) {
    this.#view.update({ picked: node });
    this.onSelect(node);
  }

  /** Adds the frames of a run in progress, and follows them unless the user is looking back. */
  extend(reports) {
    const slider = byId("slider");
    const following = slider.value === slider.max;
    this.#addFrames(reports);
    if (following && this.#moments.length > MOST_LIVE_MOMENTS) {
      this.#moments = this.#moments.filter((_, index, all) => index % 2 === 0 || index === all.length - 1);
    }
    slider.max = this.#moments.length - 1;
    if (!following) return;
    slider.value = slider.max;
    this.#view.update({ box: boxAround(this.#moments.at(-1).positions) });
    this.#refresh();
  }

  #frameWith(coordinates) {
    const near = this.#scene.nodes.filter((node) => node.at && !this.#distant.has(node));
    const box = boxAround([...near.flatMap((node) => node.at), ...coordinates]);
    this.#view.update({ box });
    return box;
  }

  #addFrames(reports) {
    for (const { frame, round, phase } of reports.filter((report) => report.frame)) {
      const positions = new Float32Array(3 * this.#scene.nodes.length).fill(NaN);
      positions.set(new Float32Array(Uint8Array.from(atob(frame), (letter) => letter.charCodeAt(0)).buffer));
      this.#scene.nodes.forEach((node, index) => node.status === "anchor" && node.at && positions.set(node.at, 3 * index));
      this.#moments.push({ label: `round ${count(round)}, ${phase}`, round, positions });
    }
  }

  #refresh() {
    const at = Number(byId("slider").value);
    const { label, round, positions } = this.#moments[at];
    const { colour, legend } = this.#colourings[byId("colour").value];
    const [links, rejected, trails] = ["links", "rejected", "trails"].map((id) => byId(id).checked);
    const past = trails ? this.#moments.slice(0, at).map((moment) => moment.positions) : [];
    const magnification = byId("ellipses").checked && round === null ? this.#magnification : null;
    const headings = byId("headings").checked && round === null && this.#scene.nodes.some((node) => node.headings);
    this.#view.update({ positions, past, colour, links, rejected, magnification, headings });
    const drawn = (status) => this.#scene.nodes.some((node) => node.status === status && node.at);
    byId("legend").replaceChildren(...[
      drawn("anchor") && legendItem("▲", INK, "anchor"),
      ...legend,
      drawn("unlocalized") && legendItem("✕", ALARM, "unlocalized, at its true position"),
      rejected && this.#scene.rejected.length > 0 && legendItem("━", ALARM, "rejected measurement"),
      this.#scene.advised.length > 0 && legendItem("╍", ADVISED, "a distance that would help"),
      magnification && legendItem("○", INK, `95% error ellipse${magnification > 1 ? `, ${count(magnification)} times its size` : ""}`),
      headings && legendItem("━", HEADING, "a node's own x axis"),
      trails && legendItem("▫", INK, "first estimate"),
    ].filter(Boolean));
    byId("moment").textContent = label;
    markRound(at === this.#moments.length - 1 ? null : round);
  }

  #connectSwitches() {
    fillSelect(byId("colour"), Object.keys(this.#colourings).map((name) => [name, name]), "status");
    byId("links").checked = this.#scene.links.length / 2 <= MOST_LINKS_AT_FIRST && !this.#scene.sampled;
    byId("rejected").parentElement.hidden = this.#scene.rejected.length === 0;
    byId("ellipses").checked = this.#scene.nodes.length <= MOST_ELLIPSES_AT_FIRST;
    byId("ellipses").parentElement.hidden = this.#magnification === null;
    byId("headings").parentElement.hidden = !this.#scene.nodes.some((node) => node.headings);
    ["colour", "links", "rejected", "ellipses", "headings"].forEach((id) => (byId(id).onchange = () => this.#refresh()));
    byId("trails").onchange = () => {
      const ends = [...this.#moments[0].positions, ...this.#moments.at(-1).positions];
      this.#frameWith(byId("trails").checked ? ends : []);
      this.#refresh();
    };
    byId("reset").onclick = () => {
      byId("trails").checked = false;
      byId("slider").value = byId("slider").max;
      byId("slider").oninput();
      this.#view.update({ box: boxAround(this.#moments.at(-1).positions) });
      if (this.#moments.at(-1).round === null) this.#frameWith([]);
      this.#view.camera.reset();
      this.#select();
    };
    byId("save").onclick = () => savePicture(this.#view);
  }

  #connectReplay() {
    const slider = byId("slider");
    const pause = () => {
      clearInterval(this.#player);
      this.#player = null;
      byId("play").textContent = "Play";
    };
    const step = () => {
      slider.value = slider.value === slider.max ? 0 : Number(slider.value) + 1;
      if (slider.value === slider.max) pause();
      this.#refresh();
    };
    slider.oninput = () => {
      pause();
      this.#refresh();
    };
    byId("play").onclick = () => {
      if (this.#player) return pause();
      byId("play").textContent = "Pause";
      if (!byId("trails").checked) byId("trails").click();
      this.#player = setInterval(step, Math.min(PLAY_MILLISECONDS / this.#moments.length, 400));
      step();
    };
  }

  #connectPointer() {
    const [canvas, tip] = [byId("view"), byId("tip")];
    onClick(canvas, (x, y) => this.#select(this.#view.nodeAt(x, y)));
    canvas.onpointerleave = () => (tip.hidden = true);
    canvas.onpointermove = ({ offsetX, offsetY, buttons }) => {
      const node = buttons ? undefined : this.#view.nodeAt(offsetX, offsetY);
      tip.hidden = !node;
      if (!node) return;
      tip.textContent = describe(node, this.#scene);
      Object.assign(tip.style, { left: `${offsetX + 14}px`, top: `${offsetY + 14}px` });
    };
  }
}

/** The unlocalized nodes so far from the rest that a view which held them would show nothing else. */
function distantNodes(nodes) {
  const placed = nodes.filter((node) => node.at && node.status !== "unlocalized");
  const { low, high } = boxAround(placed.flatMap((node) => node.at));
  const size = Math.max(...high.map((value, axis) => value - low[axis]));
  const far = (node) => node.at.some((value, axis) => value < low[axis] - size || value > high[axis] + size);
  return new Set(placed.length > nodes.length / 2 ? nodes.filter((node) => node.at && far(node)) : []);
}

function describe({ id, status, kind, kinds, error, sigma, covariance, reason, advice, headings }, { unit, compass }) {
  const length = (value) => `${number(value)} ${unit}`.trim();
  const degrees = (radians) => `${number(radians * 180 / Math.PI)}°`;
  const { major, minor, bearing } = covariance ? planEllipseOf(covariance, compass) : {};
  return [
    `${id}: ${status}`, `readings: ${kinds ?? kind}`, error != null && `error ${length(error)}`,
    sigma != null && `sigma ${length(sigma)}`,
    covariance && `95% ellipse from above: semi-axes ${length(major)} and ${length(minor)}, `
      + `the longer at ${bearing}° clockwise from ${compass ? "north" : "y"}`,
    headings && `its x axis at ${degrees(Math.atan2(headings[1], headings[0]))} from x toward y, sigma ${degrees(headings[3])}`,
    reason, advice && `measure its distance to ${advice.join(", ")}`,
  ].filter(Boolean).join("\n");
}

function noteOn({ nodes, links, framed, sampled, nodeCount, linkCount }, dimension, distant) {
  const hidden = nodes.filter((node) => !node.at && node.status !== "estimating").length;
  return [
    sampled && `This is a sample: ${count(nodes.length)} of ${count(nodeCount)} nodes.`,
    framed > 0 && framed < nodes.length && `The replay follows ${count(framed)} nodes.`,
    links.length / 2 < linkCount && `The page holds ${count(links.length / 2)} of ${count(linkCount)} links.`,
    distant > 0 && `Unlocalized and far outside the box: ${count(distant)}; click one in the table to see it.`,
    hidden > 0 && `Not drawn, for want of a position: ${count(hidden)}.`,
    dimension === 2 ? "Drag to move, scroll to zoom, click to select." : "Drag to turn, right-drag to move, scroll to zoom, click to select.",
  ].filter(Boolean).join(" ");
}
