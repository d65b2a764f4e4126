package org.mixloc.runtime.part;

import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Premises;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.link.PartLayout;
import org.mixloc.runtime.node.Node;

/**
 * What a part needs to create its nodes.
 *
 * @param layout its nodes and their links
 * @param rows each node's own measurements
 * @param anchors each node's position relative to the run's origin, or null for a free node
 * @param premises what else each node is told
 * @param origin the run's, from which the fixes among the rows are still to be taken
 * @param dimension 2 or 3
 * @param seed the run's seed
 * @param faults the run's faults
 * @param sampleStride a sample holds the nodes whose number is a multiple of this
 * @param mostRounds no free-running node goes past this round
 * @param traceEvery the rounds between two records of every estimate; 0 for none
 */
public record PartSeed(
    PartLayout layout,
    Readings[] rows,
    @Nullable Point[] anchors,
    Premises[] premises,
    Point origin,
    int dimension,
    long seed,
    Faults faults,
    int sampleStride,
    long mostRounds,
    int traceEvery)
    implements Seed {
  @Override
  public int part() {
    return layout.part();
  }

  @Override
  public Part grow(PartDriver driver) {
    return new SolvePart(this, driver);
  }

  /** A new node for this place in the part, which knows its own rows and nothing else. */
  public Node node(int local) {
    Premises told = premises[local];
    Readings own = Fixes.relativeTo(told.anchorFree() ? null : origin, rows[local]);
    // The coordinator knows nothing of the exact fixes that a worker holds.
    Point anchor =
        anchors[local] != null
            ? anchors[local]
            : Fixes.of(own, told.height(), told.earth()).anchor(dimension);
    NodeSetup setup =
        new NodeSetup(
            layout.nodes()[local], layout.neighbours(local), own, anchor, dimension, seed, told);
    return new Node(setup);
  }
}
