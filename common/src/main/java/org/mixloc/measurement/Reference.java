package org.mixloc.measurement;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixloc.network.Axes;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;

/**
 * How much of the anchors' coordinate system some positions share. A shape that grows from a seed
 * has a system of its own, in which the rows that need more do not count.
 *
 * @param axes which of its axes are the anchors'
 * @param heights whether its z is their height
 * @param placed whether its origin is theirs too, so that every row counts
 */
public record Reference(Axes axes, boolean heights, boolean placed) {
  public static final Reference FULL = new Reference(Axes.WORLD, true, true);

  /** The axes that positions must share with the anchors for a row to apply to them. */
  public static Axes needs(Readings rows, int row, int dimension) {
    Axes axes = rows.setup(row).axes();
    boolean upright = !Models.overlooks(rows, row, Motion.TURN);
    boolean headed = rows.kind(row) == Kind.PLUGIN && !Models.overlooks(rows, row, Motion.SPIN);
    return axes == Axes.WORLD || headed
        ? Axes.WORLD
        : dimension == 3 && (upright || axes == Axes.LEVEL) ? Axes.LEVEL : Axes.OWN;
  }

  /** Whether these nodes' shape may turn in any way, and only anchors tie it. */
  public static boolean isPlain(Network network, int[] nodes) {
    return network.height().isEmpty()
        && Arrays.stream(nodes)
            .allMatch(
                node -> {
                  Readings rows = network.readings(node);
                  return network.datum(node) == null
                      && IntStream.range(0, rows.size())
                          .allMatch(
                              row ->
                                  rows.kind(row).hasTarget()
                                      && needs(rows, row, network.dimension()) == Axes.OWN);
                });
  }

  public boolean counts(Readings rows, int row, int dimension) {
    if (placed) {
      return true;
    }
    return rows.kind(row).hasTarget()
        ? needs(rows, row, dimension).compareTo(axes) <= 0
        : heights && rows.isHeight(row);
  }
}
