package org.mixloc.stage.pose;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Frames;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Held;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Attitude;
import org.mixloc.network.Axes;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.WordCodec;
import org.mixloc.state.AutoStep;
import org.mixloc.state.Estimate;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/** The {@link RigidTie}s that one node's rows and its own place give the chains that are adrift. */
final class ChainTies {
  /**
   * What a node shows of itself.
   *
   * @param chain the one in whose axes its place is, or none if it is placed
   */
  private record Standing(int chain, Point place, double sigma) {}

  /** Sends that. A node that is neither placed nor in a chain sends nothing. */
  record Stand() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      Standing own = standing(node);
      if (own != null) {
        out.broadcast(WordCodec.encode(own));
      }
    }
  }

  /**
   * Sums the ties by chain. Those of the chains that have lain so before are weighed by their
   * errors there.
   */
  record Sum(Weighting noise, double link, List<RigidSearch.Laid> before)
      implements AutoStep<KeyedSums> {
    @Override
    public KeyedSums take(NodeState node, Inbox mail, Outbox out) {
      return new ChainTies(node, this).sum(mail);
    }

    @Override
    public KeyedSums none() {
      return KeyedSums.NONE;
    }
  }

  /** No chain is stiffer than this, in radians and as a share of a link. */
  private static final double LEAST_NOISE = 0.01;

  private final NodeState node;
  private final Sum step;
  private final SortedMap<Integer, double[]> sums = new TreeMap<>();

  private ChainTies(NodeState node, Sum step) {
    this.node = node;
    this.step = step;
  }

  private static @Nullable Standing standing(NodeState node) {
    ChainNode own = ChainNode.of(node);
    // Only an audit knows by how much the chains may bend.
    double sigma = Double.isNaN(node.assessment().sigma()) ? 0 : node.assessment().sigma();
    return own.isAdrift()
        ? new Standing(own.chain, own.place, sigma)
        : node.estimate().isKnown() ? new Standing(ChainNode.NONE, node.at(), sigma) : null;
  }

  private KeyedSums sum(Inbox mail) {
    Standing own = standing(node);
    Factors factors = node.factors();
    if (own != null && own.chain != ChainNode.NONE) {
      tieItself(own);
    }
    for (int row = 0; row < factors.size(); row++) {
      if (!factors.isFix(row) && ChainNode.counts(node, row)) {
        double[] words = mail.from(factors.firstSlot(row));
        tie(row, own, words == null ? null : WordCodec.decode(Standing.class, words));
      }
    }
    return KeyedSums.NONE.plusAll(
        sums.entrySet().stream().map(it -> KeyedSums.of(it.getKey(), it.getValue())).toList());
  }

  /** By the place that it has as a point, by its fixes, and by those of its orientation. */
  private void tieItself(Standing own) {
    sumsOf(own.chain);
    Estimate estimate = node.estimate();
    boolean grounded = estimate.reference().placed();
    Point given =
        estimate.isKnown() ? node.at() : grounded ? estimate.fixes().place() : Held.NONE.at();
    double sigma =
        widened(
            estimate.isKnown() ? estimate.conditionalSigma() : estimate.fixes().sigma(), own.sigma);
    Point whole = new Held(given, Earth.FLAT).snap(Point.ZERO);
    for (int axis = 0; axis < node.dimension(); axis++) {
      if (!Double.isNaN(given.get(axis))) {
        add(
            own.chain,
            RigidTie.ofPoint(own.place, whole, Point.axis(axis), sigma),
            own.place,
            whole,
            0);
      }
    }
    Readings rows = node.setup().rows();
    for (int row = 0; grounded && row < rows.size(); row++) {
      Attitude attitude = rows.attitude(row);
      for (int entry = 0; attitude != null && rows.kind(row).isFix() && entry < 9; entry++) {
        Point axis = Point.axis(entry / 3);
        RigidTie tie =
            RigidTie.ofVector(
                ChainNode.of(node).rotation.apply(axis),
                attitude.rotation().apply(axis).get(entry % 3),
                Point.axis(entry % 3),
                Math.max(LEAST_NOISE, attitude.sigma()));
        add(own.chain, tie, own.place, whole, 0);
      }
    }
  }

  private void tie(int row, @Nullable Standing own, @Nullable Standing far) {
    if (own != null
        && far != null
        && (own.chain == ChainNode.NONE) != (far.chain == ChainNode.NONE)) {
      tieAcross(row, own, far);
    } else if (own != null && far != null && own.chain == far.chain) {
      tieWithin(row, own, far);
    } else {
      Stream.of(own, far)
          .filter(it -> it != null && it.chain != ChainNode.NONE)
          .forEach(it -> sumsOf(it.chain)[RigidSearch.UNTIED]++);
    }
  }

  /** A length along one of the anchors' axes turns its chain. */
  private void tieWithin(int row, Standing own, Standing far) {
    Readings rows = node.setup().rows();
    if (own.chain != ChainNode.NONE
        && node.estimate().reference().placed()
        && rows.kind(row).hasLength()) {
      Point leg = far.place.minus(own.place);
      Point given =
          Components.inWorld(rows, row, leg).minus(new Point(0, 0, rows.setup(row).lift()));
      double sigma = widened(node.factors().sigma(row, step.noise), 0);
      for (int axis = 0; axis < node.dimension(); axis++) {
        if (!Double.isNaN(given.get(axis))) {
          add(
              own.chain,
              RigidTie.ofVector(leg, given.get(axis), Point.axis(axis), sigma),
              own.place,
              own.place,
              0);
        }
      }
    }
  }

  private void tieAcross(int row, Standing own, Standing far) {
    Readings rows = node.setup().rows();
    boolean ours = own.chain != ChainNode.NONE;
    int chain = ours ? own.chain : far.chain;
    Point a = (ours ? own : far).place;
    Point b =
        (ours ? far : own).place.plus(new Point(0, 0, (ours ? 1 : -1) * rows.setup(row).lift()));
    boolean spans = Models.gives(rows, row, LocusKind.LENGTH);
    double length = spans ? node.factors().model(row).magnitude(rows, row) : step.link;
    double sigma =
        widened(
            node.factors().sigma(row, step.noise) * (spans ? 1 : length),
            Math.hypot(own.sigma, far.sigma));
    boolean world = rows.setup(row).axes() == Axes.WORLD && node.estimate().reference().placed();
    Quaternion axes =
        world
            ? Quaternion.IDENTITY
            : !isInBodyAxes(node, row)
                ? null
                : ours ? bodyInChain() : node.estimate().scalars().body();
    if (axes != null && Models.gives(rows, row, LocusKind.DIRECTION)) {
      Point vector = axes.apply(rows.vector(row));
      for (int axis = 0; axis < node.dimension(); axis++) {
        // A direction says nothing along itself.
        Point along = Point.axis(axis).minus(spans ? Point.ZERO : vector.times(vector.get(axis)));
        RigidTie tie =
            ours && !world
                ? RigidTie.ofPointInChain(a.plus(vector), b, along, sigma)
                : RigidTie.ofPoint(a, b.plus(vector.times(ours ? -1 : 1)), along, sigma);
        add(chain, tie, a, b, length);
      }
    } else if (spans) {
      add(chain, RigidTie.ofRange(a, b, length, sigma), a, b, length);
    } else {
      sumsOf(chain)[RigidSearch.UNTIED]++;
    }
  }

  private @Nullable Quaternion bodyInChain() {
    ChainNode own = ChainNode.of(node);
    return own.isLinked() ? own.rotation : null;
  }

  static boolean isInBodyAxes(NodeState node, int row) {
    Frames frames = node.factors().frames();
    return frames.body() >= 0 && Arrays.binarySearch(frames.rows(frames.body()), row) >= 0;
  }

  private double widened(double sigma, double bend) {
    return Math.hypot(Math.max(sigma, LEAST_NOISE * step.link), bend);
  }

  private void add(int chain, RigidTie tie, Point ownEnd, Point farEnd, double length) {
    double weight = 1;
    for (RigidSearch.Laid laid : step.before) {
      if (laid.chain() == chain) {
        double error = tie.error(RigidTie.features(laid.map().rotation(), laid.map().shift()));
        weight = 1 / (1 + error * error / (Thresholds.TIE + laid.misfit()));
      }
    }
    double[] total = sumsOf(chain);
    tie.addTo(total, weight * weight);
    total[RigidSearch.COUNT]++;
    ownEnd.plus(Point.at(total, RigidSearch.OWN_ENDS)).copyTo(total, RigidSearch.OWN_ENDS);
    farEnd.plus(Point.at(total, RigidSearch.FAR_ENDS)).copyTo(total, RigidSearch.FAR_ENDS);
    total[RigidSearch.LENGTHS] += length;
  }

  private double[] sumsOf(int chain) {
    return sums.computeIfAbsent(chain, unused -> new double[RigidSearch.WORDS]);
  }
}
