package org.mixloc.state;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Residuals;
import org.mixloc.factor.Weighting;
import org.mixloc.network.Point;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.WordCodec;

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

  public NodeState(NodeSetup setup) {
    this.setup = setup;
    factors = new Factors(setup.rows(), setup.neighbours(), setup.dimension());
    estimate = new Estimate(setup.anchor());
    assessment = new Assessment(isAnchor());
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

  public int dimension() {
    return setup.dimension();
  }

  public boolean isAnchor() {
    return setup.anchor() != null;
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
    return WordCodec.encode(new SavedState(estimate.store(), assessment.store()));
  }

  @Override
  public void load(double[] words) {
    SavedState saved = WordCodec.decode(SavedState.class, words);
    estimate.load(saved.estimate());
    assessment.load(saved.assessment());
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
    out.broadcast(Neighbours.beacon(estimate));
  }

  /** The residuals of the node's rows, at its own estimate and the latest beacons. */
  public Residuals residuals(Weighting weighting) {
    return new Residuals(factors, neighbours.seenFrom(at(), estimate.extras()), weighting);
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
