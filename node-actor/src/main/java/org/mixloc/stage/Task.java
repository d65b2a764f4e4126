package org.mixloc.stage;

import org.mixloc.geometry.Spread;
import org.mixloc.linear.CoarseCorrection;
import org.mixloc.linear.Preconditioner;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;
import org.mixloc.verdict.Thresholds;

/**
 * What the stages of one island's run are given, and never change.
 *
 * @param island with the anchors that the run goes by
 */
public record Task(Island island, Census census, AutoOptions options) {
  /** Up to this size, more cliques and more samples of the errors cost little. */
  private static final int SMALL = 3_000;

  public static Task of(Island given, Census census, AutoOptions options) {
    return new Task(
        new Island(
            given.size(),
            new Spread(census.anchors(), given.dimension()),
            given.dimension(),
            given.journal()),
        census,
        options);
  }

  public Journal journal() {
    return island.journal();
  }

  public Spread anchors() {
    return island.anchors();
  }

  public int dimension() {
    return island.dimension();
  }

  public int freeNodes() {
    return island.freeNodes();
  }

  public boolean isAnchorFree() {
    return anchors().count() == 0;
  }

  /** Whether anchors are near every node, so that no part hangs weakly and no groups were formed. */
  public boolean isWellAnchored() {
    return census.groups() == 0;
  }

  public boolean isSmall() {
    return island.size() <= SMALL;
  }

  /** For a run of solves in which the same nodes move. */
  public Preconditioner preconditioner() {
    return isWellAnchored() ? Preconditioner.BLOCK_JACOBI : new CoarseCorrection(dimension());
  }

  /** Whether the anchors are so flat that a mirror image might fit. Only a trial can tell. */
  public boolean hasFlatAnchors() {
    return isAnchorFree() || isFlat(anchors());
  }

  public boolean isFlat(Spread points) {
    return Thresholds.isFlat(points, typicalLength());
  }

  /** A link's length: as measured, or else as the anchors' spread suggests, or else one. */
  public double typicalLength() {
    if (census.hasLengths()) {
      return census.medianLengths() / census.withLengths();
    }
    double across = StrictMath.pow(island.size(), 1.0 / dimension());
    return isAnchorFree() ? 1 : 5 * anchors().extent(0) / across;
  }
}
