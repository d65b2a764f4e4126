package org.mixloc.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mixloc.api.Result;
import org.mixloc.api.TracedEstimate;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/** Draws a run's trace: each node's path, and its error against the rounds. */
public final class TraceFigures {
  /** More lines than this cannot be told apart. */
  private static final int MOST_NODES = 200;

  /** So many have a colour of their own, and so a line in the legend. */
  private static final int MOST_NAMED = 8;

  private final Result result;
  private final Network network;
  private final Map<String, List<TracedEstimate>> paths = new LinkedHashMap<>();
  private final String about;

  /** A shape in a frame of its own cannot be laid beside the truth. */
  private final boolean comparable;

  private TraceFigures(Result result, String subject) {
    this.result = result;
    network = result.network();
    comparable = network.hasTruth() && !result.options().anchorFree();
    int stride = (network.size() + MOST_NODES - 1) / MOST_NODES;
    for (TracedEstimate estimate : result.trace()) {
      if (network.indexOf(estimate.id()) % stride == 0 && estimate.position().isPresent()) {
        paths.computeIfAbsent(estimate.id(), unused -> new ArrayList<>()).add(estimate);
      }
    }
    about = (stride > 1 ? " (one node in " + stride + ")" : "") + ": " + subject;
  }

  /**
   * Writes {@code STEM-paths.svg}; in 3-D {@code STEM-paths-xz.svg}, from the side; and given the
   * truth, {@code STEM-errors.svg}.
   */
  public static void write(Result result, String subject, Path folder, String stem) {
    TraceFigures figures = new TraceFigures(result, subject);
    figures.drawPaths(1, folder.resolve(stem + "-paths.svg"));
    if (result.network().dimension() == 3) {
      figures.drawPaths(2, folder.resolve(stem + "-paths-xz.svg"));
    }
    if (figures.comparable) {
      figures.drawErrors(folder.resolve(stem + "-errors.svg"));
    }
  }

  private void drawPaths(int upward, Path file) {
    SvgPlot plot = new SvgPlot("Paths of the estimates" + about);
    List<Point> lasts = new ArrayList<>();
    for (Map.Entry<String, List<TracedEstimate>> path : paths.entrySet()) {
      List<Point> places = path.getValue().stream().map(at -> at.position().orElseThrow()).toList();
      plot.add(
          nameOf(path.getKey()),
          lasts.size(),
          SvgPlot.Mark.THIN,
          along(0, places),
          along(upward, places));
      lasts.add(places.get(places.size() - 1));
    }
    List<Point> truths =
        paths.keySet().stream()
            .flatMap(
                id -> Stream.ofNullable(comparable ? network.truth(network.indexOf(id)) : null))
            .toList();
    List<Point> anchors =
        result.nodes().stream()
            .filter(node -> node.status() == Status.ANCHOR)
            .flatMap(node -> node.position().stream())
            .toList();
    mark(plot, "last estimate", SvgPlot.Mark.DOT, lasts, upward);
    mark(plot, "truth", SvgPlot.Mark.RING, truths, upward);
    mark(plot, "anchor", SvgPlot.Mark.SQUARE, anchors, upward);
    PlotAxis x = PlotAxis.holding("x", false, plot.xs());
    PlotAxis y = PlotAxis.holding(upward == 1 ? "y" : "z", false, plot.ys());
    double perPixel =
        Math.max((x.high() - x.low()) / SvgPlot.WIDTH, (y.high() - y.low()) / SvgPlot.HEIGHT);
    plot.write(file, x.widened(perPixel * SvgPlot.WIDTH), y.widened(perPixel * SvgPlot.HEIGHT));
  }

  private void drawErrors(Path file) {
    SvgPlot plot = new SvgPlot("Each node's error" + about);
    int colour = 0;
    for (Map.Entry<String, List<TracedEstimate>> path : paths.entrySet()) {
      Point truth = network.truth(network.indexOf(path.getKey()));
      if (truth != null) {
        plot.add(
            nameOf(path.getKey()),
            colour,
            SvgPlot.Mark.THIN,
            path.getValue().stream().mapToDouble(at -> (double) at.round()).toArray(),
            path.getValue().stream()
                .mapToDouble(at -> at.position().orElseThrow().distance(truth))
                .toArray());
      }
      colour++;
    }
    plot.write(
        file,
        PlotAxis.holding("Rounds", false, plot.xs()),
        PlotAxis.holding("Distance from the truth", true, plot.ys()));
  }

  private String nameOf(String id) {
    return paths.size() <= MOST_NAMED ? id : "a free node";
  }

  private static void mark(
      SvgPlot plot, String name, SvgPlot.Mark mark, List<Point> places, int upward) {
    if (!places.isEmpty()) {
      plot.add(name, SvgPlot.INK, mark, along(0, places), along(upward, places));
    }
  }

  private static double[] along(int axis, List<Point> places) {
    return places.stream().mapToDouble(place -> place.get(axis)).toArray();
  }
}
