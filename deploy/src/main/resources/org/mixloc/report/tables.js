// The tables of a finished run: its nodes, its JVMs and the measurements that it rejected.
import { byId, colourOf, count, element, legendItem, number, table } from "page";
import { STATUS_COLOURS } from "colouring";

const MOST_ROWS = 200;

export function showNodes({ nodes, sampled, nodeCount }, onPick) {
  const worstFirst = [...nodes].sort((a, b) => a.rank - b.rank);
  const has = (key) => nodes.some((node) => node[key]);
  const columns = [
    ["id", (node) => node.id],
    ["status", (node) => legendItem("●", STATUS_COLOURS[node.status], node.status)],
    ["measures", (node) => node.kind],
    ["links", (node) => count(node.links), "number"],
    has("error") && ["error", (node) => number(node.error), "number"],
    has("sigma") && ["sigma", (node) => number(node.sigma), "number"],
    has("reason") && ["reason", (node) => node.reason ?? "", "prose"],
  ].filter(Boolean);
  const search = () => {
    const words = byId("search").value.toLowerCase().split(/\s+/);
    const found = worstFirst.filter(({ id, status, kind, reason = "" }) => {
      const text = `${id} ${status} ${kind} ${reason}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    byId("nodes").replaceChildren(table(columns, found.slice(0, MOST_ROWS), onPick));
    byId("nodes-note").textContent =
      `${count(found.length)} of ${count(nodes.length)} nodes${found.length > MOST_ROWS ? `; the first ${MOST_ROWS} are listed` : ""}. `
      + (sampled ? `The sample includes the worst; positions.csv has all ${count(nodeCount)}. ` : "")
      + "Click a row to find its node in the view.";
  };
  byId("search").oninput = search;
  search();
}

export function showJvms(jvms, faults) {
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

export function showOutliers(outliers, total) {
  byId("outliers-section").hidden = total === 0;
  byId("outliers").replaceChildren(table([
    ["line", (outlier) => String(outlier.line), "number"],
    ["from", (outlier) => outlier.from],
    ["to", (outlier) => [outlier.to, outlier.to2].filter(Boolean).join(", ")],
    ["kind", (outlier) => outlier.kind],
    ["residual", (outlier) => number(outlier.residual), "number"],
  ], outliers));
  byId("outliers-note").textContent =
    total > outliers.length ? `The ${outliers.length} with the largest residuals; outliers.csv has all ${count(total)}.` : "";
}
