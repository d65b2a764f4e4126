package org.mixloc.stage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Weighting;
import org.mixloc.geometry.Moments;
import org.mixloc.measurement.Components;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.scope.Grouping;
import org.mixloc.scope.Island;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;

/**
 * What an island measures: all that the coordinator learns of the rows at the start.
 *
 * @param rows how many there are, by {@link Weighting#group}
 * @param linkEnds twice the number of links
 * @param straightAngles see {@link Factors#excessOfStraightAngles}
 * @param withLengths the nodes that measure the distance to some neighbour
 * @param medianLengths the sum of their median measured lengths
 * @param withScale the nodes whose rows would notice a change of scale
 * @param anchors those that the island goes by
 * @param measuringAnchors those of them that have rows of their own
 * @param groups how many the nodes have formed
 * @param wellAnchored see {@link Grouping#isWellAnchored}; only {@link #open} finds it
 * @param grounding what besides the anchors holds it to their axes
 */
public record Census(
    double[] rows,
    double linkEnds,
    double straightAngles,
    int withLengths,
    double medianLengths,
    int withScale,
    Moments anchors,
    int measuringAnchors,
    int groups,
    boolean wellAnchored,
    DatumCensus grounding)
    implements Reduction<Census> {
  /** Counts what was measured. */
  public record Take() implements AutoStep<Census> {
    @Override
    public Census take(NodeState node, Inbox mail, Outbox out) {
      Factors factors = node.factors();
      double[] groups = new double[Weighting.GROUPS];
      double[] lengths = new double[factors.size()];
      int count = 0;
      boolean scale = false;
      for (int row = 0; row < factors.size(); row++) {
        MeasurementModel model = factors.model(row);
        groups[factors.group(row)] += factors.isExact(row) ? 0 : 1;
        scale |= !factors.isFix(row) && !Models.overlooks(factors.rows(), row, Motion.SCALE);
        if (Components.spans(model) && model.magnitude(factors.rows(), row) > 0) {
          lengths[count++] = model.magnitude(factors.rows(), row);
        }
      }
      Arrays.sort(lengths, 0, count);
      return new Census(
          groups,
          node.setup().degree(),
          factors.excessOfStraightAngles(),
          Math.min(1, count),
          count > 0 ? lengths[(count - 1) / 2] : 0,
          scale ? 1 : 0,
          node.isAnchor() ? Moments.of(List.of(node.at())) : Moments.NONE,
          node.isAnchor() && factors.size() > 0 ? 1 : 0,
          node.group() == node.setup().self() ? 1 : 0,
          false,
          DatumCensus.of(node, count > 0 ? lengths[count / 2] : 0));
    }

    @Override
    public Census none() {
      return new Census(
          new double[Weighting.GROUPS], 0, 0, 0, 0, 0, Moments.NONE, 0, 0, false, DatumCensus.NONE);
    }
  }

  /** Tells the nodes that they stand in rows. */
  record StandInLine() implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.factors().setInLine(true);
    }
  }

  /** Frees the scalars that the island's kinds declare. */
  record AddScalars(int variables) implements AutoStep.Plain {
    @Override
    public void apply(NodeState node, Inbox mail, Outbox out) {
      node.estimate().widen(node.estimate().scalars().with(variables));
    }
  }

  /**
   * Takes the first census, tells the nodes what only the whole island can show, and forms groups.
   * Among bodies their start does that.
   */
  public static Script<Census> open(Island island) {
    return Script.ask(new Take())
        .then(
            census ->
                Script.when(census.straightAngles > 0, () -> Script.ask(new StandInLine()))
                    .then(
                        () ->
                            Script.when(
                                census.scalars() != 0,
                                () -> Script.ask(new AddScalars(census.scalars()))))
                    .then(() -> Grouping.isWellAnchored(island))
                    .then(
                        held ->
                            census.grounding.oriented() > 0
                                ? Script.done(census.with(0, held))
                                : Grouping.form(island, held)
                                    .map(groups -> census.with(groups, held))));
  }

  /** The same, with so many groups and anchors that are or are not near every node. */
  public Census with(int count, boolean held) {
    return new Census(
        rows,
        linkEnds,
        straightAngles,
        withLengths,
        medianLengths,
        withScale,
        anchors,
        measuringAnchors,
        count,
        held,
        grounding);
  }

  @Override
  public Census plus(Census other) {
    return new Census(
        Reduction.add(rows, other.rows),
        linkEnds + other.linkEnds,
        straightAngles + other.straightAngles,
        withLengths + other.withLengths,
        medianLengths + other.medianLengths,
        withScale + other.withScale,
        anchors.plus(other.anchors),
        measuringAnchors + other.measuringAnchors,
        groups + other.groups,
        wellAnchored || other.wellAnchored,
        grounding.plus(other.grounding));
  }

  public boolean hasLengths() {
    return withLengths > 0;
  }

  public boolean hasRanges() {
    return IntStream.range(0, Weighting.GROUPS)
        .anyMatch(group -> has(group) && Weighting.modelOf(group).isRange());
  }

  /** Whether any node sights a vector, and so may have a frame. */
  public boolean hasFrames() {
    return IntStream.range(0, Weighting.GROUPS)
        .filter(this::has)
        .mapToObj(Weighting::modelOf)
        .anyMatch(model -> model.kind().isVector() && model.targets() > 0);
  }

  public boolean hasRangesAlone() {
    return IntStream.range(0, Weighting.GROUPS)
        .allMatch(group -> !has(group) || Weighting.modelOf(group).isRange());
  }

  /** The bits of the scalars that its rows need. */
  private int scalars() {
    return IntStream.range(0, Weighting.GROUPS)
        .filter(this::has)
        .map(group -> Models.neededScalars(Weighting.modelOf(group)))
        .reduce(0, (one, other) -> one | other);
  }

  public boolean fixesScale() {
    return withScale > 0;
  }

  /** Whether it has rows of any such kind. */
  public boolean hasAny(Predicate<MeasurementModel> kinds) {
    return IntStream.range(0, Weighting.GROUPS)
        .filter(this::has)
        .mapToObj(Weighting::modelOf)
        .anyMatch(kinds);
  }

  /** Whether it measures distances, slant or horizontal, and besides them only rises and fixes. */
  public boolean isTrilateration() {
    Predicate<MeasurementModel> distance = kind -> kind.isRange() || Components.isHorizontal(kind);
    return hasAny(distance)
        && !hasAny(distance.or(Components::isRise).or(Components::isFix).negate());
  }

  public boolean has(int group) {
    return rows[group] > 0;
  }
}
