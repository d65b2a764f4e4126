package org.mixloc.track.estimate;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/** Rotations so spread that any other is near enough one of them for a filter to find it. */
final class Headings {
  private static final int LEVEL_COUNT = 8;
  private static final List<Quaternion> LEVEL = about(LEVEL_COUNT).toList();

  /** The 24 rotations of a cube: each of its faces up, in four headings. */
  private static final List<Quaternion> SPATIAL =
      Stream.of(
              Point.ZERO,
              new Point(1, 0),
              new Point(-1, 0),
              new Point(0, 1),
              new Point(0, -1),
              new Point(2, 0))
          .map(quarters -> Quaternion.about(quarters.times(Math.PI / 2)))
          .flatMap(face -> about(4).map(heading -> heading.after(face)))
          .toList();

  private Headings() {}

  static List<Quaternion> of(Circumstances node) {
    return node.body().size() == 1 ? LEVEL : SPATIAL;
  }

  private static Stream<Quaternion> about(int count) {
    return IntStream.range(0, count).mapToObj(turn -> Quaternion.ofYaw(2 * Math.PI * turn / count));
  }
}
