package org.mixloc.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Fixes;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Held;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.WordCodec;
import org.mixloc.verdict.Thresholds;

/**
 * One node under {@code auto}. Its {@link Estimate} and {@link Assessment} are all that it carries
 * from one stage to the next; workspaces and beacons can be made again.
 */
public final class NodeState implements NodeProgram {
  private final NodeSetup setup;
  private final Factors factors;
  private final Estimate estimate;
  private final Assessment assessment;
  private final Neighbours neighbours;
  private @Nullable Object[] workspaces = {};
  private int group = -1;

  public NodeState(NodeSetup setup) {
    this.setup = setup;
    factors = new Factors(setup.rows(), setup.neighbours(), setup.dimension());
    estimate =
        new Estimate(
            setup.anchor(),
            Fixes.of(setup.rows(), setup.premises().height(), setup.premises().earth()),
            setup.dimension());
    assessment = new Assessment(setup.anchor() != null);
    neighbours = new Neighbours(setup.degree());
  }

  public NodeSetup setup() {
    return setup;
  }

  public Factors factors() {
    return factors;
  }

  public Estimate estimate() {
    return estimate;
  }

  public Assessment assessment() {
    return assessment;
  }

  public Neighbours neighbours() {
    return neighbours;
  }

  /** The node whose number its group goes by; −1 if the island has formed no groups. */
  public int group() {
    return group;
  }

  public void joinGroup(int seed) {
    group = seed;
  }

  public int dimension() {
    return setup.dimension();
  }

  public boolean isAnchor() {
    return estimate.anchor() != null;
  }

  /** The position of a node that has one. */
  public Point at() {
    return estimate.at();
  }

  @Override
  public @Nullable Point position() {
    return estimate.shown();
  }

  @Override
  public double[] save() {
    return WordCodec.encode(
        new SavedState(estimate.store(), assessment.store(), group, factors.isInLine()));
  }

  @Override
  public void load(double[] words) {
    SavedState saved = WordCodec.decode(SavedState.class, words);
    estimate.load(saved.estimate());
    assessment.load(saved.assessment());
    group = saved.group();
    factors.setInLine(saved.inLine());
  }

  @Override
  public void guess(Point position) {
    if (!isAnchor()) {
      estimate.place(position, 0);
    }
  }

  /** The form of the words of {@link #save}. */
  public static String savedForm() {
    return WordCodec.describe(SavedState.class);
  }

  /** Sends the neighbours a beacon. */
  public void show(Outbox out) {
    out.broadcast(Neighbours.beacon(estimate, assessment));
    if (setup.degree() == 0) {
      // It has only its fixes, so no beacon will wake it.
      out.stayAwake();
    }
  }

  /** The residuals of the node's rows, at its own estimate and the latest beacons. */
  public Residuals residuals(Weighting weighting) {
    return new Residuals(factors, sight(), weighting);
  }

  public Sightlines sight() {
    return sight(neighbours, at(), estimate.scalars());
  }

  /** What it would see of these beacons, with these unknowns. */
  public Sightlines sight(Neighbours beacons, Point own, Scalars scalars) {
    return beacons
        .seenFrom(own, scalars, assessment.widening())
        .standingAt(own, estimate.reference(), setup.premises().earth());
  }

  /**
   * The coordinates that its anchor, its fixes or its height give, and NaN for the rest; null if
   * none.
   */
  public @Nullable Point givenPlace() {
    return isAnchor()
        ? estimate.anchor()
        : estimate.fixes().equals(Fixes.NONE) ? null : estimate.fixes().place();
  }

  /** Its guess, or else the place of its fixes if they are complete; else null. */
  public @Nullable Point roughPlace() {
    Point guess = setup.premises().guess();
    Fixes fixes = estimate.fixes();
    return guess != null
        ? fixes.held().snap(guess)
        : estimate.isTethered() ? fixes.completedBy(Point.ZERO) : null;
  }

  /**
   * Whether it lies where it was guessed to, so that the guess speaks against any distant place.
   */
  public boolean agreesWithGuess() {
    Point guess = setup.premises().guess();
    return guess != null
        && estimate.held().snap(guess).distance(at()) < Thresholds.TOO_WEAK * estimate.linkLength();
  }

  /**
   * Whether a row's residual says anything of the noise: some node of it moves, and none is apart.
   */
  public boolean showsNoise(int row) {
    int first = factors.firstSlot(row);
    int second = factors.secondSlot(row);
    return (estimate.isMovable() || neighbours.isMovable(first) || neighbours.isMovable(second))
        && !isApart(row);
  }

  /** Whether that is plainly so of every row. */
  public boolean allShowNoise() {
    return estimate.isMovable() && !assessment.isApart() && !neighbours.any(neighbours::isApart);
  }

  /** Whether any node of a row {@link Assessment#isApart}. */
  public boolean isApart(int row) {
    return assessment.isApart()
        || neighbours.isApart(factors.firstSlot(row))
        || neighbours.isApart(factors.secondSlot(row));
  }

  /** Whether any node of a row {@link Assessment#isLoose}. */
  public boolean isLoose(int row) {
    return assessment.isLoose()
        || neighbours.isLoose(factors.firstSlot(row))
        || neighbours.isLoose(factors.secondSlot(row));
  }

  /** The factor by which a misclosure at any of its nodes has widened a row's sigma. */
  public double widening(int row) {
    return Math.max(
        assessment.widening(),
        Math.max(
            neighbours.widening(factors.firstSlot(row)),
            neighbours.widening(factors.secondSlot(row))));
  }

  /** The node's rows, with this bias and what the scalars add taken off. */
  public Readings withoutBias(RangeCorrection bias) {
    if (bias.equals(RangeCorrection.NONE) && estimate.scalars().variables() == 0) {
      return setup.rows();
    }
    Point own = estimate.hasPosition() ? at() : Held.NONE.at();
    return factors.withoutBias(bias, neighbours.seenFrom(own, estimate.scalars(), 1));
  }

  @SuppressWarnings("unchecked") // Only a key's own factory fills its place.
  public <T> T get(Workspace<T> key) {
    Object found = key.index < workspaces.length ? workspaces[key.index] : null;
    if (found == null) {
      found = key.create.apply(this);
      workspaces =
          key.index < workspaces.length ? workspaces : Arrays.copyOf(workspaces, Workspace.count());
      workspaces[key.index] = found;
    }
    return (T) found;
  }

  public void drop(Workspace<?> key) {
    if (key.index < workspaces.length) {
      workspaces[key.index] = null;
    }
  }

  void dropUntilShown() {
    for (int index = 0; index < workspaces.length; index++) {
      if (Workspace.at(index).untilShown) {
        workspaces[index] = null;
      }
    }
  }
}
