// The tables of a finished run: its nodes, its JVMs and the measurements that it rejected.
import { byId, colourOf, count, element, idCell, legendItem, number, table } from "page";
import { planEllipseOf } from "ellipses";
import { STATUS_COLOURS } from "colouring";

const MOST_ROWS = 200;

/** As many decimals as the better nodes' sigma bears, or else as the network's size calls for. */
function decimalsFor(nodes) {
  const sigmas = nodes.map((node) => node.sigma).filter((sigma) => sigma > 0).sort((a, b) => a - b);
  const size = nodes.reduce((most, node) => Math.max(most, ...(node.at ?? []).map(Math.abs)), 0) || 1;
  const finest = Math.max(sigmas[sigmas.length >> 2] ?? size * 1e-2, size * 1e-7);
  return Math.min(Math.max(2 - Math.floor(Math.log10(finest)), 0), 12);
}

/** Gives a function that marks a node's row, or none. */
export function showNodes({ nodes, origin, unit, compass, sampled, nodeCount }, dimension, onPick) {
  const decimals = decimalsFor(nodes);
  const withUnit = (name) => (unit ? `${name} (${unit})` : name);
  // An unlocalized node is drawn at its true position, which is no result.
  const coordinate = (axis) => (node) => (node.at && node.status !== "unlocalized"
    ? (node.at[axis] + origin[axis]).toFixed(decimals).replace(/^-(?=[0.]*$)/, "") : "–");
  const worstFirst = [...nodes].sort((a, b) => a.rank - b.rank);
  const has = (key) => nodes.some((node) => node[key]);
  const ellipse = (key, spell = number) => (node) => (node.covariance ? spell(planEllipseOf(node.covariance, compass)[key]) : "–");
  const columns = [
    ["id", (node) => idCell(node.id)],
    ["status", (node) => legendItem("●", STATUS_COLOURS[node.status], node.status)],
    // These come first, since the numbers may not all fit the page.
    has("reason") && ["reason", (node) => node.reason ?? "", "prose"],
    has("advice") && ["link it to", (node) => idCell(node.advice?.join(", ") ?? "")],
    ...["x", "y", "z"].slice(0, dimension).map((name, axis) => [withUnit(name), coordinate(axis), "number"]),
    has("place") && ["latitude", (node) => node.place?.[0].toFixed(8) ?? "–", "number"],
    has("place") && ["longitude", (node) => node.place?.[1].toFixed(8) ?? "–", "number"],
    has("place") && dimension === 3 && ["altitude (m)", (node) => node.place?.[2].toFixed(3) ?? "–", "number"],
    has("error") && [withUnit("error"), (node) => number(node.error), "number"],
    has("sigma") && [withUnit("sigma"), (node) => number(node.sigma), "number"],
    has("covariance") && [withUnit("95% major"), ellipse("major"), "number"],
    has("covariance") && [withUnit("95% minor"), ellipse("minor"), "number"],
    has("covariance") && [`major from ${compass ? "north" : "y"}`, ellipse("bearing", (degrees) => `${degrees}°`), "number"],
    has("covariance") && dimension === 3 && [withUnit("sigma of z"), (node) => number(node.covariance && Math.sqrt(node.covariance[5])), "number"],
    ["links", (node) => count(node.links), "number"],
    ["readings", (node) => node.kinds ?? node.kind],
  ].filter(Boolean);
  let picked;
  const search = () => {
    const words = byId("search").value.toLowerCase().split(/\s+/);
    const found = worstFirst.filter(({ id, status, kind, kinds = kind, reason = "" }) => {
      const text = `${id} ${status} ${kinds} ${reason}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    const listed = found.slice(0, MOST_ROWS);
    if (picked && !listed.includes(picked)) listed.unshift(picked);
    byId("nodes").replaceChildren(table(columns, listed, onPick));
    const row = byId("nodes").querySelector("tbody").rows[listed.indexOf(picked)];
    row?.classList.add("picked");
    if (row) byId("nodes").scrollTop = row.offsetTop - byId("nodes").clientHeight / 2;
    byId("nodes-note").textContent =
      `${count(found.length)} of ${count(nodes.length)} nodes${found.length > MOST_ROWS ? `; the first ${MOST_ROWS} are listed` : ""}. `
      + (sampled ? `The sample includes the worst; positions.csv has all ${count(nodeCount)}. ` : "")
      + "Click a row to find its node in the view.";
  };
  byId("search").oninput = search;
  search();
  return (node) => {
    picked = node;
    search();
  };
}

export function showJvms(jvms, faults) {
  byId("jvms-section").hidden = jvms.length < 2;
  const total = jvms.reduce((sum, jvm) => sum + jvm.nodes, 0) || 1;
  const share = (jvm) => {
    const bar = element("div", { className: "share" });
    Object.assign(bar.style, { width: `${120 * jvm.nodes / total}px`, background: colourOf(jvms.indexOf(jvm)) });
    return bar;
  };
  byId("jvms").replaceChildren(table([
    ["JVM", (jvm) => jvms.indexOf(jvm) + (jvm === jvms[0] ? " (coordinator)" : jvm.nodes === 0 ? " (lost)" : "")],
    ["process", (jvm) => String(jvm.pid), "number"],
    ["messages sent", (jvm) => count(jvm.sent), "number"],
    ["nodes", (jvm) => count(jvm.nodes), "number"],
    ["", share],
  ], jvms));
  const fired = Object.entries(faults).map(([name, times]) => `${name} ${count(times)}`);
  byId("faults").textContent = fired.length > 0 ? `Faults that happened: ${fired.join(", ")}.` : "";
}

export function showOutliers(outliers, links, total) {
  byId("outliers-section").hidden = total === 0;
  byId("outliers").replaceChildren(table([
    ["from", (outlier) => idCell(outlier.from)],
    ["to", (outlier) => idCell([outlier.to, outlier.to2].filter(Boolean).join(", "))],
    ["kind", (outlier) => outlier.kind],
    ["rejected", (outlier) => `${count(outlier.rejected)} of ${count(outlier.rows)}`, "number"],
    ["residual", (outlier) => `${number(outlier.residual)} ${outlier.unit}`.trim(), "number"],
    ["first line", (outlier) => String(outlier.line), "number"],
  ], outliers));
  byId("outliers-note").textContent =
    (links > outliers.length ? `The worst ${outliers.length} of ${count(links)} links` : "A row for each link")
    + `, with the median residual of its rejected rows. outliers.csv has all ${count(total)} rows.`;
}
