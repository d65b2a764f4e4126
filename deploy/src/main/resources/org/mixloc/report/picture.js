// Saves the view as a picture, with its legend beneath it.
import { FONT, INK, byId, element } from "page";

const PIXEL_RATIO = 3;
const MARGIN = 12;

export function savePicture(view) {
  const drawing = element("canvas");
  view.paint(drawing, PIXEL_RATIO);
  const legend = byId("legend").getBoundingClientRect();
  const picture = element("canvas", { width: drawing.width, height: drawing.height + PIXEL_RATIO * (legend.height + MARGIN) });
  const pen = picture.getContext("2d");
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.drawImage(drawing, 0, 0);
  pen.scale(PIXEL_RATIO, PIXEL_RATIO);
  pen.translate(MARGIN / 2 - legend.left, drawing.height / PIXEL_RATIO - legend.top);
  Object.assign(pen, { font: FONT, textBaseline: "middle" });
  for (const item of byId("legend").children) item.childNodes.forEach((part) => paintPart(pen, part));
  element("a", { download: "network.png", href: picture.toDataURL() }).click();
}

/** A mark, a ramp of colours or some words, where the page has laid it out. */
function paintPart(pen, part) {
  const range = new Range();
  range.selectNode(part);
  const { left, top, width, height } = range.getBoundingClientRect();
  if (part.stops) {
    pen.fillStyle = pen.createLinearGradient(left, 0, left + width, 0);
    part.stops.forEach((colour, index) => pen.fillStyle.addColorStop(index / (part.stops.length - 1), colour));
    pen.fillRect(left, top, width, height);
  } else {
    pen.fillStyle = part.style?.color || INK;
    pen.fillText(part.textContent, left, top + height / 2);
  }
}
