package org.mixloc.stage;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.DatumConstraints;
import org.mixloc.geometry.Moments;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Spread;
import org.mixloc.geometry.Velocity;
import org.mixloc.linear.CoarseCorrection;
import org.mixloc.linear.Preconditioner;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;
import org.mixloc.verdict.Thresholds;
import org.mixloc.verdict.Verdict;

/**
 * What the stages of one island's run are given, and never change.
 *
 * @param island with the anchors that the run goes by
 */
public record Task(Island island, Census census, AutoOptions options) {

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

  /** A node's neighbours, in the mean. */
  public double degree() {
    return census.linkEnds() / island.size();
  }

  /**
   * The axes in which two patches of this system may be turned or mirrored against each other. It
   * is only those of the plan, if both know which way is up.
   */
  public int turningAxes(Reference system) {
    boolean upright =
        system.heights() || (system.axes() != Axes.OWN && census.grounding().notices(Motion.FLIP));
    return upright && !system.placed() ? 2 : dimension();
  }

  /** Whether one free node holds all the rows. */
  public boolean hasLoneNode() {
    return freeNodes() == 1
        && anchors().count() > 0
        && census.measuringAnchors() == 0
        && !hasBodies();
  }

  public int freeNodes() {
    return island.freeNodes();
  }

  /** Whether the island floats: it has no ties at all, or a datum decides what they leave free. */
  public boolean isAnchorFree() {
    DatumCensus grounding = census.grounding();
    return grounding.anchorFree() || (grounding.hasDatum() && decided() > 0);
  }

  /** Whether its shape may turn in any way, and only anchors tie it. */
  public boolean isPlain() {
    return census.grounding().isPlain();
  }

  /** The system in which its shape grows from a seed, by the first choice or a later one. */
  public Reference reference(int choice) {
    return census.grounding().reference(island.size(), dimension(), choice);
  }

  /** The motions of the whole island that neither its rows nor these ties notice. */
  public List<Velocity> freeMotions(DatumConstraints ties) {
    return new Alignment(ties, census.grounding().freedom(), dimension(), typicalLength()).free();
  }

  /** Whether its anchors and fixes leave it no motion as a whole. */
  public boolean isHeld() {
    return !isAnchorFree() && freeMotions(census.grounding().ties()).isEmpty();
  }

  /** Why its ties and its kinds alone rule out placing any node; null if they do not. */
  public @Nullable Verdict obstacle() {
    DatumCensus grounding = census.grounding();
    if (freeNodes() == 0) {
      return Verdict.ANCHOR;
    } else if (grounding.anchorFree() || grounding.fixed() > 0) {
      // A fix may place its own node, whatever the rest can do.
      return null;
    }
    // No datum decides a turn about the line of two nodes, and it moves neither.
    int idle = island.size() == 2 && grounding.freedom().tilts() ? dimension() - 2 : 0;
    return freeMotions(grounding.ties()).size() - idle <= decided()
        ? null
        : grounding.ties().places(0) || grounding.hasDatum()
            ? Verdict.TOO_FEW_ANCHORS
            : Verdict.ISLAND;
  }

  /** How many of the free motions the datum decides. */
  private int decided() {
    return Alignment.noticedBy(census.grounding().datum(), freeMotions(census.grounding().ties()))
        .size();
  }

  /** Whether solid anchors are near every node, so that no part hangs weakly. */
  public boolean isWellAnchored() {
    return census.wellAnchored();
  }

  /** Whether it has fewer than two links an unknown. A link's repeats add no rigidity. */
  public boolean hasFewLinks() {
    return census.linkEnds() < 4.0 * dimension() * island.size();
  }

  /** Whether it has few links, and only ranges on them. */
  public boolean isSparse() {
    return census.hasRangesAlone() && hasFewLinks();
  }

  /** Whether the strategy suits the island, and is not switched off. */
  public boolean uses(Strategy strategy) {
    return strategy.suits(this) && !options.without().contains(strategy);
  }

  /** For a run of solves in which the same nodes move. */
  public Preconditioner preconditioner() {
    return uses(Strategy.COARSE_CORRECTION)
        ? new CoarseCorrection(dimension())
        : Preconditioner.BLOCK_JACOBI;
  }

  /** Whether the anchors are so flat that a mirror image might fit. Only a trial can tell. */
  public boolean hasFlatAnchors() {
    return anchors().count() == 0 ? census.grounding().fixed() == 0 : isFlat(anchors());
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
    Moments rough = census.grounding().rough();
    Spread known =
        rough.count() == 0 ? anchors() : new Spread(census.anchors().plus(rough), dimension());
    return known.count() > 1 && known.extent(0) > 0 ? 5 * known.extent(0) / across : 1;
  }

  /** Whether some of its nodes have bodies, whose rotations are unknowns. */
  public boolean hasBodies() {
    return census.grounding().oriented() > 0;
  }

  /** The anchors' plane with its normal to the given side; empty if no side says which that is. */
  public Optional<Plane> sidedPlane() {
    Plane plane = anchors().plane();
    if (options.side() == SideHint.UNKNOWN || !Thresholds.hasSides(plane.normal(), dimension())) {
      return Optional.empty();
    }
    boolean up = plane.normal().get(dimension() - 1) > 0;
    return Optional.of(
        new Plane(
            plane.point(),
            plane.normal().times(up == (options.side() == SideHint.ABOVE) ? 1 : -1)));
  }
}
