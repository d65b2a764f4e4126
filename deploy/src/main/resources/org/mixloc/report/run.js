// The page of one run, finished or live.
import { byId, count, data, number, showFacts, showHeading } from "page";
import { showConvergence } from "convergence";
import { follow } from "live";
import { NetworkPanel } from "network";
import { showResiduals, showRows } from "residuals";
import { showJvms, showNodes, showOutliers } from "tables";

const POLL_MILLISECONDS = 500;
const MOST_LIVE_REPORTS = 4000;

let reports = data.reports;

showHeading(data, "three.js and uPlot");
byId("log-rounds").onchange = () => showConvergence(reports);
showConvergence(reports);
const panel = new NetworkPanel(data);
byId("results").hidden = data.live;
if (data.live) {
  follow(data.next, POLL_MILLISECONDS, showNews);
} else {
  const markNode = showNodes(data.scene, data.dimension, (node) => panel.pick(node));
  const listRowsOf = showRows(data.residuals, data.scene.clockwise);
  panel.onSelect = (node) => {
    markNode(node);
    listRowsOf(node);
  };
  showJvms(data.jvms, data.faults);
  showOutliers(data.outliers, data.outlierLinks, data.outlierCount);
  showResiduals(data.residuals, data.scene.sampled);
}

function showNews(news) {
  if (data.scene.framed === 0 && news.reports.some((report) => report.frame)) {
    location.reload();
    return;
  }
  if (news.reports.length > 0) {
    panel.extend(news.reports);
    if (reports.length > MOST_LIVE_REPORTS) {
      reports = reports.filter((report, index) => index % 2 === 0 || report.events.length > 0);
    }
    reports.push(...news.reports.map((report) => ({ ...report, frame: null })));
    showConvergence(reports);
  }
  if (reports.length > 0) showLatest(reports.at(-1));
  else byId("verdict").textContent = "Starting.";
}

function showLatest({ round, phase, placed, seconds, sent, residual }) {
  byId("verdict").textContent =
    `Running: round ${count(round)}, ${phase}; ${count(placed)} of ${count(data.scene.nodeCount)} nodes have an estimate.`;
  showFacts([...data.facts, ["time", `${number(seconds)} s`], ["messages", count(sent)], ["residual", number(residual)]]);
}
