package org.mixloc.stage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.mixloc.factor.Fixes;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.DatumConstraints;
import org.mixloc.geometry.Held;
import org.mixloc.geometry.Moments;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.Reference;
import org.mixloc.network.Axes;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Mixer;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.NodeState;

/**
 * What holds an island to the anchors' axes, and which motions its rows would notice.
 *
 * @param needs the rows between nodes, by the {@link Axes} that they need
 * @param noticed one bit for each {@link Motion}
 * @param heights the nodes that have a height of their own, and the anchors
 * @param confined the free nodes that have any fix or height
 * @param oriented the nodes that have a row with an attitude
 * @param fixed those that have a fix of x or y
 * @param rough the rough places of the free nodes that have one
 * @param ties every given coordinate, at generic places for the others
 * @param datum the same for the coordinates of a free network's datum
 */
public record DatumCensus(
    double[] needs,
    int noticed,
    int heights,
    int confined,
    int oriented,
    int fixed,
    Moments rough,
    DatumConstraints ties,
    DatumConstraints datum,
    boolean anchorFree)
    implements Reduction<DatumCensus> {
  static final DatumCensus NONE =
      new DatumCensus(
          new double[Axes.values().length],
          0,
          0,
          0,
          0,
          0,
          Moments.NONE,
          DatumConstraints.NONE,
          DatumConstraints.NONE,
          false);

  /**
   * A shape grows without the rows that need more of the anchors' axes, if they are no larger a
   * share.
   */
  private static final double FEW_ROWS = 0.1;

  static DatumCensus of(NodeState node, double link) {
    Readings rows = node.setup().rows();
    double[] needs = new double[Axes.values().length];
    boolean height = node.estimate().fixes().held().holds(2);
    for (int row = 0; row < rows.size(); row++) {
      if (rows.kind(row).hasTarget()) {
        needs[Reference.needs(rows, row, node.dimension()).ordinal()]++;
      } else {
        height |= rows.isHeight(row);
        needs[Axes.WORLD.ordinal()] += rows.attitude(row) == null ? 0 : 1;
      }
    }
    Set<Motion> unnoticed = Models.invariances(rows, node.dimension());
    Fixes fixes = node.estimate().fixes();
    boolean free = !node.isAnchor();
    boolean fixed = free && (fixes.gives(0) || fixes.gives(1));
    Point given = node.givenPlace();
    Point rough = free ? node.roughPlace() : null;
    Point datum = node.setup().premises().datum();
    Point generic = !free ? node.at() : rough != null ? rough : generic(node, link);
    return new DatumCensus(
        needs,
        Arrays.stream(Motion.values())
            .mapToInt(motion -> unnoticed.contains(motion) ? 0 : 1 << motion.ordinal())
            .sum(),
        height || !free ? 1 : 0,
        fixed || (free && height) ? 1 : 0,
        node.factors().isOriented() ? 1 : 0,
        fixed ? 1 : 0,
        rough == null ? Moments.NONE : Moments.of(List.of(rough)),
        given == null ? DatumConstraints.NONE : DatumConstraints.ofPoint(generic, given, 1),
        datum == null ? DatumConstraints.NONE : DatumConstraints.ofPoint(generic, datum, 1),
        node.setup().premises().anchorFree());
  }

  /** A place that has the given coordinates, and lies in no line or plane with others by chance. */
  private static Point generic(NodeState node, double link) {
    Point datum = node.setup().premises().datum();
    Point drawn = Mixer.inCube(node.setup().random(8), node.dimension()).times(link > 0 ? link : 1);
    return node.estimate()
        .fixes()
        .completedBy(datum == null ? drawn : new Held(datum, Earth.FLAT).snap(drawn));
  }

  @Override
  public DatumCensus plus(DatumCensus other) {
    return new DatumCensus(
        Reduction.add(needs, other.needs),
        noticed | other.noticed,
        heights + other.heights,
        confined + other.confined,
        oriented + other.oriented,
        fixed + other.fixed,
        other.rough.count() == 0 ? rough : rough.plus(other.rough),
        ties.plus(other.ties),
        datum.plus(other.datum),
        anchorFree || other.anchorFree);
  }

  /** Whether the island's shape may turn in any way, and only anchors tie it. */
  boolean isPlain() {
    return confined == 0
        && !hasDatum()
        && needs[Axes.LEVEL.ordinal()] + needs[Axes.WORLD.ordinal()] == 0;
  }

  public boolean hasDatum() {
    return datum.sums().length > 0;
  }

  public boolean notices(Motion motion) {
    return (noticed & 1 << motion.ordinal()) != 0;
  }

  /** The motions of the whole island that no row between its nodes would notice. */
  public Alignment.Freedom freedom() {
    return new Alignment.Freedom(
        !notices(Motion.SPIN), !notices(Motion.TURN), !notices(Motion.SCALE));
  }

  /**
   * The system in which a shape grows from a seed. The first choice shares the fewest axes that let
   * nearly all rows count, since a few rows would turn the shape only after it has set.
   */
  Reference reference(int size, int dimension, int choice) {
    boolean upright = dimension == 3 && confined > 0 && 2 * heights > size;
    Axes least = upright ? Axes.LEVEL : Axes.OWN;
    List<Axes> choices =
        Arrays.stream(Axes.values())
            .filter(
                axes -> axes == least || (axes.compareTo(least) > 0 && needs[axes.ordinal()] > 0))
            .toList();
    int first = 0;
    while (beyond(choices.get(first)) > FEW_ROWS * Arrays.stream(needs).sum()) {
      first++;
    }
    return new Reference(choices.get((first + choice) % choices.size()), upright, false);
  }

  private double beyond(Axes axes) {
    return Arrays.stream(needs).skip(axes.ordinal() + 1L).sum();
  }
}
