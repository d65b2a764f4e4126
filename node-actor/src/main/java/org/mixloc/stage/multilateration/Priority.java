package org.mixloc.stage.multilateration;

import java.util.stream.IntStream;
import org.mixloc.constraint.LocalView;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.NodeState;

/**
 * A node's claim to guess or to be a seed; a sum of bids is the highest. Among equals the lowest
 * node wins.
 *
 * @param node −1 if nobody bid
 * @param leadsOn whether others wait on the node, so that its guess lets the multilateration go on
 * @param discrete whether it has a few places to choose from, rather than a curve
 */
public record Priority(int node, boolean leadsOn, boolean discrete, double merit)
    implements Reduction<Priority> {
  public static final Priority NONE = new Priority(-1, false, false, Double.NEGATIVE_INFINITY);

  /** A seed should see much: directions give a shape its handedness, and lengths its scale. */
  public static Priority forSeed(NodeState node, int salt) {
    NodeSetup setup = node.setup();
    // Its angles count for nothing here, and would be most of the work.
    LocalView view =
        LocalView.of(
            setup.self(),
            setup.neighbours(),
            setup.rows(),
            null,
            row -> !Models.gives(setup.rows(), row, LocusKind.ANGLE));
    Reference reference = node.estimate().reference();
    // Where a shape keeps the vertical, the heading or the heights, its first nodes must know them.
    double merit =
        reference.placed()
            ? 0
            : 8
                * IntStream.range(0, setup.rows().size())
                    .filter(
                        row ->
                            reference.axes() != Axes.OWN
                                && Reference.needs(setup.rows(), row, setup.dimension())
                                    == reference.axes())
                    .count();
    if (!reference.placed()
        && reference.heights()
        && !node.estimate().fixes().gives(2)
        && !node.isAnchor()) {
      return NONE;
    }
    // It must have a length too, if any node has: no other node can count for as much.
    boolean spans =
        !reference.placed()
            && IntStream.range(0, setup.rows().size())
                .anyMatch(
                    row ->
                        Components.spans(Models.of(setup.rows(), row))
                            && reference.counts(setup.rows(), row, setup.dimension()));
    merit = spans ? 1e6 * (1 + merit) : merit;
    for (int slot = 0; slot < view.degree(); slot++) {
      boolean length = view.lengthGroup(slot) == LocalView.ABSOLUTE;
      merit += 1 + (view.hasDirection(slot) ? 8 : 0) + (length ? 4 : 0);
    }
    return new Priority(
        setup.self(),
        false,
        false,
        salt == 0 ? merit : merit * (1 + setup.random(salt).nextDouble()));
  }

  @Override
  public Priority plus(Priority other) {
    boolean beaten =
        other.rank() != rank()
            ? other.rank() > rank()
            : other.merit > merit || (other.merit == merit && other.node < node);
    return beaten ? other : this;
  }

  public boolean isMade() {
    return node >= 0;
  }

  /** Bids of one rank are peers. */
  int rank() {
    return (leadsOn ? 2 : 0) + (discrete ? 1 : 0);
  }
}
