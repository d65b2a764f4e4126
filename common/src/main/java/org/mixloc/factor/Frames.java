package org.mixloc.factor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Axes;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** The frames in which a node measures its vectors: one for each set-up, and the anchors' own. */
public final class Frames {
  private static final Frames NONE = new Frames(new Axes[0], new int[0][], -1);

  private record Key(Axes axes, String name) {}

  private final Axes[] axes;
  private final int[][] rows;

  private final int body;

  private Frames(Axes[] axes, int[][] rows, int body) {
    this.body = body;
    this.axes = axes;
    this.rows = rows;
  }

  /** In 2-D every frame is level. */
  public static Frames of(Readings readings, int dimension) {
    Map<Key, IntStream.Builder> byKey = new LinkedHashMap<>();
    IntStream.Builder frame = null;
    for (int row = 0; row < readings.size(); row++) {
      if (readings.kind(row).isVector()) {
        if (frame == null || !readings.isPlain() || readings.kind(row) != readings.kind(row - 1)) {
          frame =
              byKey.computeIfAbsent(keyOf(readings, row, dimension), unused -> IntStream.builder());
        }
        frame.add(row);
      }
    }
    return byKey.isEmpty()
        ? NONE
        : new Frames(
            byKey.keySet().stream().map(Key::axes).toArray(Axes[]::new),
            byKey.values().stream().map(rows -> rows.build().toArray()).toArray(int[][]::new),
            List.copyOf(byKey.keySet())
                .indexOf(new Key(dimension == 2 ? Axes.LEVEL : Axes.OWN, "")));
  }

  private static Key keyOf(Readings readings, int row, int dimension) {
    Setup setup = readings.setup(row);
    Axes axes =
        !readings.kind(row).hasTarget()
            ? Axes.WORLD
            : dimension == 2 && setup.axes() == Axes.OWN ? Axes.LEVEL : setup.axes();
    return new Key(axes, setup.name());
  }

  public int count() {
    return axes.length;
  }

  public Axes axes(int frame) {
    return axes[frame];
  }

  /** The frame of the rows in own axes with no set-up, which is a body's; −1 if there is none. */
  public int body() {
    return body;
  }

  /** A frame's rows, in rising order. Nobody changes them. */
  public int[] rows(int frame) {
    return rows[frame];
  }

  /** The unknown angles of a frame, which are those about its last so many axes. */
  public int turns(int frame) {
    return switch (axes[frame]) {
      case OWN -> 3;
      case LEVEL -> 1;
      case WORLD -> 0;
    };
  }

  /** Those of all the frames. */
  public int turns() {
    int total = 0;
    for (int frame = 0; frame < axes.length; frame++) {
      total += turns(frame);
    }
    return total;
  }

  /** The rotation of a frame that fits these sums of {@link Rotation#addPair} best. */
  public Rotation bestFor(int frame, double[] sums) {
    return turns(frame) == 0
        ? Rotation.IDENTITY
        : Rotation.bestFor(sums, turns(frame) == 3 ? 3 : 2);
  }
}
