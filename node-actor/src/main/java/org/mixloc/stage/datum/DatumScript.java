package org.mixloc.stage.datum;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mixloc.factor.Factors;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.DatumConstraints;
import org.mixloc.geometry.Elementary;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.network.Axes;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Show;
import org.mixloc.state.Transform;
import org.mixloc.verdict.Thresholds;

/** Lays a shape onto what ties it, and finds the other ways in which it could lie there. */
public final class DatumScript {
  /** A grown shape is taken to be good to this share of a link. */
  private static final double GROWN = 0.01;

  /**
   * A rival is worth a trial if it moves the tied nodes by no more than flat points' mirror image:
   * χ² a node.
   */
  private static final double FLAT_COST = 4;

  private static final int MOST_RIVALS = 3;

  /** All nodes take their positions to be in this system. */
  record Refer(Reference reference) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().referTo(reference);
    }
  }

  /** The nodes move into the anchors' system by this map. */
  record Land(Similarity map) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().referTo(Reference.FULL);
      new Transform(map).apply(node, mail, out);
    }
  }

  /**
   * How the measured lengths compare with a shape's. A shape that met them late has set without
   * them.
   *
   * @param logs the sum of the logarithms of measured over grown
   */
  record Lengths(int rows, int fitting, double logs) implements Reduction<Lengths> {
    @Override
    public Lengths plus(Lengths other) {
      return new Lengths(rows + other.rows, fitting + other.fitting, logs + other.logs);
    }
  }

  record CompareLengths() implements AutoStep<Lengths> {
    @Override
    public Lengths take(NodeState node, Inbox mail, Outbox out) {
      node.neighbours().read(mail);
      Factors factors = node.factors();
      Lengths sum = none();
      for (int row = 0; row < factors.size() && node.estimate().isKnown(); row++) {
        int slot = factors.firstSlot(row);
        if (Components.spans(factors.model(row)) && node.neighbours().isKnown(slot)) {
          Point leg = node.neighbours().position(slot).minus(node.at());
          double grown =
              factors.model(row) instanceof ScalarModel model
                  ? model.magnitude(model.predict(leg, leg))
                  : leg.norm();
          double log = Elementary.log(factors.model(row).magnitude(factors.rows(), row) / grown);
          sum =
              Double.isFinite(log)
                  ? sum.plus(new Lengths(1, Math.abs(log) < Thresholds.LOUD_NOISE ? 1 : 0, log))
                  : sum;
        }
      }
      return sum;
    }

    @Override
    public Lengths none() {
      return new Lengths(0, 0, 0);
    }
  }

  /** Scales a shape in its own system. */
  record Swell(double factor) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      if (node.estimate().isKnown()) {
        node.estimate().place(node.at().times(factor), node.estimate().conditionalSigma() * factor);
      }
    }
  }

  /** A reflection or none, and whether the island's rows might overlook it. */
  private record Hand(Rotation reflection, boolean unnoticed) {}

  private DatumScript() {}

  /**
   * Has the nodes take their positions to be in this system. In a plain island every row counts in
   * any.
   */
  public static Script<Nothing> refer(Task task, Reference system) {
    return Script.when(!task.isPlain(), () -> Script.ask(new Refer(system)));
  }

  /** Moves the shape that has grown in this system to where its ties want it. */
  public static Script<Nothing> lay(Task task, Reference reference) {
    return Script.ask(new Show())
        .thenAsk(new CompareLengths())
        .then(
            lengths ->
                Script.when(
                    2 * lengths.fitting() < lengths.rows() || lengths.rows() == 1,
                    () -> Script.ask(new Swell(Elementary.exp(lengths.logs() / lengths.rows())))))
        .thenAsk(new Show())
        .then(() -> sum(task, reference, DatumSums.Target.GIVEN, true, GROWN))
        .then(sums -> Script.ask(new Land(bestMap(task, reference, sums.ties()))));
  }

  /** The map that lays the whole island best on what was given, unless it lies there already. */
  public static Script<List<Similarity>> better(Task task) {
    Reference reference = task.reference(0);
    return Script.ask(new Show())
        .then(() -> sum(task, reference, DatumSums.Target.GIVEN, true, GROWN))
        .map(sums -> bestMap(task, reference, sums.ties()))
        .map(map -> Alignment.isSame(map, Similarity.IDENTITY) ? List.of() : List.of(map));
  }

  /** A reflection or a scale that the rows would notice is taken only if it fits far better. */
  private static Similarity bestMap(Task task, Reference reference, DatumConstraints ties) {
    Similarity best = Similarity.IDENTITY;
    double least = Double.POSITIVE_INFINITY;
    for (Hand hand : hands(task, reference)) {
      for (boolean scales : List.of(!task.census().fixesScale(), true)) {
        for (Alignment.Minimum found :
            alignment(task, reference, ties, scales).minima(hand.reflection())) {
          double cost = Math.max(0, found.cost());
          cost = hand.unnoticed() ? cost : FLAT_COST * cost + Thresholds.TIE;
          cost = scales && task.census().fixesScale() ? FLAT_COST * cost + Thresholds.TIE : cost;
          best = cost < least - 1e-3 ? found.map() : best;
          least = Math.min(least, cost);
        }
      }
    }
    return best;
  }

  /**
   * Whether the nodes that an audit's multilateration has reached in this system cannot move as a
   * whole.
   */
  public static Script<Boolean> holds(Task task, Reference reference) {
    return sum(task, reference, DatumSums.Target.CERTIFIED, false, Thresholds.DATUM_ERROR)
        .map(
            sums ->
                alignment(task, reference, sums.ties(), sums.scaled() == 0).sway()
                    < Thresholds.TOO_WEAK);
  }

  /**
   * The maps that take those nodes to other places which their ties allow. Only a trial can judge
   * them.
   */
  public static Script<List<Similarity>> rivalsOfReached(Task task, Reference reference) {
    return sum(task, reference, DatumSums.Target.CERTIFIED, false, Thresholds.FLAT)
        .map(sums -> rivals(task, reference, sums));
  }

  /** The same for the whole island. */
  public static Script<List<Similarity>> rivals(Task task) {
    Reference reference = task.reference(0);
    return Script.ask(new Show())
        .then(() -> sum(task, reference, DatumSums.Target.FITTED, true, Thresholds.FLAT))
        .map(sums -> rivals(task, reference, sums));
  }

  private static List<Similarity> rivals(Task task, Reference reference, DatumSums sums) {
    Alignment alignment = alignment(task, reference, sums.ties(), false);
    boolean held = alignment.free().isEmpty();
    // Few vectors may not notice a mirror although their kind would, so it is always tried.
    return hands(task, reference).stream()
        .filter(hand -> hand.unnoticed() || hand.reflection().third().z() > 0)
        .flatMap(
            hand ->
                alignment.minima(hand.reflection()).stream()
                    .limit(
                        held ? MOST_RIVALS : hand.reflection().equals(Rotation.IDENTITY) ? 0 : 1))
        .filter(found -> found.cost() < Thresholds.TIE + FLAT_COST * sums.nodes())
        .filter(found -> !Alignment.isSame(found.map(), Similarity.IDENTITY))
        .sorted(Comparator.comparingDouble(Alignment.Minimum::cost))
        .limit(MOST_RIVALS)
        .map(Alignment.Minimum::map)
        .toList();
  }

  /** One map of each class that the turns of a system cannot reach from another. */
  private static List<Hand> hands(Task task, Reference reference) {
    boolean spins = reference.axes() != Axes.WORLD;
    boolean flips = reference.axes() != Axes.OWN && task.dimension() == 3 && !reference.heights();
    return Stream.of(Motion.SHIFT, Motion.MIRROR, Motion.FLIP, Motion.ROLL)
        .filter(
            motion ->
                motion == Motion.SHIFT
                    || ((spins || motion == Motion.FLIP) && (flips || motion == Motion.MIRROR)))
        .map(motion -> new Hand(motion.reflection(), !task.census().grounding().notices(motion)))
        .toList();
  }

  private static Alignment alignment(
      Task task, Reference reference, DatumConstraints ties, boolean scales) {
    Alignment.Freedom freedom =
        new Alignment.Freedom(reference.axes() != Axes.WORLD, reference.axes() == Axes.OWN, scales);
    return new Alignment(ties, freedom, task.dimension(), task.typicalLength());
  }

  private static Script<DatumSums> sum(
      Task task, Reference reference, DatumSums.Target target, boolean shown, double errorShare) {
    return Script.ask(
        new DatumSums.Take(
            reference, target, shown, errorShare * task.typicalLength(), task.typicalLength()));
  }
}
