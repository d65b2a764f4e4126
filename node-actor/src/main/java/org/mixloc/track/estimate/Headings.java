package org.mixloc.track.estimate;

import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.geometry.Alignment;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Quaternion;

/** Rotations so spread that any other is near enough one of them for a filter to find it. */
final class Headings {
  private static final int LEVEL_COUNT = 8;
  private static final List<Quaternion> LEVEL =
      IntStream.range(0, LEVEL_COUNT)
          .mapToObj(turn -> Quaternion.ofYaw(2 * Math.PI * turn / LEVEL_COUNT))
          .toList();
  private static final List<Quaternion> SPATIAL =
      Alignment.turnsOfACube(true, true).stream().map(Rotation::quaternion).toList();

  private Headings() {}

  static List<Quaternion> of(Circumstances node) {
    return node.body().size() == 1 ? LEVEL : SPATIAL;
  }
}
