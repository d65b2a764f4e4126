package org.mixloc.stage.start;

import java.util.List;
import org.mixloc.geometry.Moments;
import org.mixloc.geometry.PointPairs;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.protocol.Reduction;

/**
 * The sums over the nodes that two patches share, of their places in the first's frame and the
 * second's.
 */
record SharedPlaces(PointPairs pairs, Moments inSecond) implements Reduction<SharedPlaces> {
  static SharedPlaces of(Point first, Point second) {
    return new SharedPlaces(PointPairs.of(first, second), Moments.of(List.of(second)));
  }

  @Override
  public SharedPlaces plus(SharedPlaces other) {
    return new SharedPlaces(pairs.plus(other.pairs), inSecond.plus(other.inSecond));
  }

  Point firstCentre() {
    return pairs.from().times(1.0 / pairs.count());
  }

  Point secondCentre() {
    return pairs.to().times(1.0 / pairs.count());
  }

  /** The root-mean-square distance that this map, which takes one centre to the other, leaves. */
  double misfit(Similarity map) {
    double first = pairs.fromSquares() / pairs.count() - firstCentre().dot(firstCentre());
    double second =
        Symmetric3.trace(inSecond.products(), 3) / pairs.count()
            - secondCentre().dot(secondCentre());
    double overlap =
        map.rotation().overlap(pairs.products()) / pairs.count()
            - map.rotation().apply(firstCentre()).dot(secondCentre());
    return Math.sqrt(Math.max(0, map.scale() * (map.scale() * first - 2 * overlap) + second));
  }
}
