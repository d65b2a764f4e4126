package org.mixloc.stage.refine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.state.Neighbours;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/**
 * The plane of the anchors that a node ranges to, where it lies so near it that its height is
 * poorly held. In the plane the ranges' derivatives say nothing of the height h; yet each range
 * grows by h² / 2d, and that does hold it.
 *
 * @param stiffness one over the square of the height at which that growth adds 1 to χ²
 */
public record AnchorPlane(Plane plane, double stiffness) {
  /** A node's block is weak where its variance is this many times what its trace suggests. */
  private static final double WEAK = 20;

  /** The plane of a node whose block has this trace and variance; null if none matters to it. */
  static @Nullable AnchorPlane ofWeak(NodeState node, double trace, double variance) {
    return variance > 0 && variance * trace < WEAK * node.dimension()
        ? null
        : of(node, trace, variance);
  }

  /** The same, even if the node is not weak. */
  static @Nullable AnchorPlane of(NodeState node, double trace, double variance) {
    Neighbours around = node.neighbours();
    int dimension = node.dimension();
    int[] links = around.knownSlots();
    List<Point> lines =
        Arrays.stream(links)
            .filter(around::isPinned)
            .mapToObj(slot -> around.position(slot).minus(node.at()))
            .toList();
    Spread anchors = Spread.of(lines, dimension);
    if (!node.estimate().fixes().equals(Fixes.NONE)
        || lines.size() < dimension
        || Thresholds.rank(anchors, node.estimate().linkLength()) != dimension - 1) {
      return null;
    }
    // The part of the ranges' growth that no move within the plane could make up for.
    Point normal = anchors.plane().normal();
    double[] inPlane = new double[Symmetric3.SIZE];
    Symmetric3.addOuter(inPlane, 0, 1, normal.x(), normal.y(), normal.z());
    Point lean = Point.ZERO;
    double growth = 0;
    for (Point line : lines) {
      Point along = line.minus(normal.times(line.dot(normal))).times(1 / line.norm());
      Symmetric3.addOuter(inPlane, 0, 1, along.x(), along.y(), along.z());
      lean = lean.plus(along.times(0.5 / line.norm()));
      growth += 0.25 / line.dot(line);
    }
    double left =
        growth - lean.dot(Symmetric3.times(Symmetric3.inverse(inPlane, 0, dimension), lean));
    double stiffness = Math.sqrt(left * trace / links.length);
    // Clear of the plane, ranges would hold the node. If it is not held, these are no ranges.
    double height = anchors.centroid().dot(normal);
    boolean held = variance > 0 && variance * stiffness < WEAK;
    return left > 0 && (held || height * height * stiffness < 1)
        ? new AnchorPlane(new Plane(anchors.centroid().plus(node.at()), normal), stiffness)
        : null;
  }

  /** The curvature that takes a node no further than the plane, if its gradient leads there. */
  double curvature(Point at, Point gradient) {
    double secant = gradient.dot(plane.normal()) / plane.height(at);
    return Double.isFinite(secant) ? Math.max(stiffness, secant) : stiffness;
  }

  /**
   * A linear sigma, widened for the way to the plane: the ranges fix h², so errors toward the plane
   * reach further. The bound of a tie keeps its distance in sigmas.
   */
  public double widen(double sigma, Point at) {
    double height = Math.abs(plane.height(at));
    double sigmas = Math.sqrt(Thresholds.TIE);
    return Math.max(
        sigma, (height - Math.sqrt(Math.max(0, height * (height - 2 * sigmas * sigma)))) / sigmas);
  }
}
