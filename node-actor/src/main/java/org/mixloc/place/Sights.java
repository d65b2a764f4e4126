package org.mixloc.place;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mixloc.factor.Factors;
import org.mixloc.measurement.Components;
import org.mixloc.network.Axes;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/**
 * The rows of a node that its view cannot hold, as plain readings. A vector comes apart into its
 * length, its elevation, and its angles to the other vectors of its frame.
 */
final class Sights {
  /**
   * A vector is paired with this many others for a signed angle, and with twice as many for an
   * unsigned one.
   */
  private static final int PARTNERS = 2;

  private record Ray(int slot, Point vector, double sigma, double lift) {}

  private record Bundle(Axes axes, List<Ray> rays) {}

  private final List<PlainReading> readings = new ArrayList<>(0);
  private final List<Bundle> bundles = new ArrayList<>(0);

  void add(PlainReading reading) {
    readings.add(reading);
  }

  /** Takes those rows of each frame that {@code wanted} accepts. */
  void addVectors(Factors table, IntPredicate wanted, IntToDoubleFunction sigmas) {
    Readings rows = table.rows();
    for (int frame = 0; frame < table.frames().count(); frame++) {
      Axes axes = table.frames().axes(frame);
      Map<Integer, Ray> rays = new TreeMap<>();
      for (int row : table.frames().rows(frame)) {
        if (table.isFix(row) || !wanted.test(row)) {
          continue;
        }
        Ray ray =
            new Ray(
                table.firstSlot(row),
                rows.vector(row),
                sigmas.applyAsDouble(row),
                rows.setup(row).lift());
        for (Components.Component part :
            Components.alone(rows.kind(row), axes, ray.vector, ray.sigma, table.dimension())) {
          add(
              new PlainReading(
                  part.kind(), ray.slot, ray.slot, part.value(), part.sigma(), ray.lift, ray.lift));
        }
        // A vector that is shorter than its error, as seen in its frame, has no direction.
        if (StrictMath.hypot(
                StrictMath.hypot(ray.vector.x(), ray.vector.y()),
                axes == Axes.OWN ? ray.vector.z() : 0)
            > ray.sigma) {
          rays.putIfAbsent(ray.slot, ray);
        }
      }
      if (!rays.isEmpty()) {
        bundles.add(new Bundle(axes, List.copyOf(rays.values())));
      }
    }
  }

  /** The readings whose targets are all known. */
  List<PlainReading> among(IntPredicate known) {
    List<PlainReading> found = new ArrayList<>(0);
    readings.stream()
        .filter(row -> known.test(row.first()) && known.test(row.second()))
        .forEach(found::add);
    for (Bundle bundle : bundles) {
      List<Ray> seen = bundle.rays.stream().filter(ray -> known.test(ray.slot)).toList();
      for (int index = 0; index < seen.size(); index++) {
        if (bundle.axes == Axes.WORLD) {
          found.add(heading(seen.get(index)));
        }
        int steps = bundle.axes == Axes.WORLD ? 0 : bundle.axes == Axes.LEVEL ? 1 : PARTNERS;
        for (int back = 1; back <= Math.min(index, steps); back++) {
          found.add(between(bundle.axes, seen.get(index - back), seen.get(index)));
        }
      }
    }
    return found;
  }

  /** The readings that name this slot, and otherwise only known ones. */
  List<PlainReading> naming(int slot, IntPredicate known) {
    List<PlainReading> found = new ArrayList<>(0);
    for (PlainReading row : readings) {
      int other = row.first() == slot ? row.second() : row.first();
      if ((row.first() == slot || row.second() == slot) && (other == slot || known.test(other))) {
        found.add(row);
      }
    }
    for (Bundle bundle : bundles) {
      Ray own = bundle.rays.stream().filter(ray -> ray.slot == slot).findFirst().orElse(null);
      if (own != null && bundle.axes == Axes.WORLD) {
        found.add(heading(own));
      } else if (own != null) {
        List<Ray> seen =
            bundle.rays.stream().filter(ray -> ray.slot != slot && known.test(ray.slot)).toList();
        int count = Math.min(seen.size(), bundle.axes == Axes.LEVEL ? PARTNERS : 2 * PARTNERS);
        IntStream.range(0, count)
            .forEach(
                index ->
                    found.add(between(bundle.axes, seen.get(index * seen.size() / count), own)));
      }
    }
    return found;
  }

  private static PlainReading heading(Ray ray) {
    return between(Axes.WORLD, new Ray(PlainReading.X_AXIS, Point.axis(0), 0, 0), ray);
  }

  private static PlainReading between(Axes axes, Ray first, Ray second) {
    Components.Component angle =
        Components.between(
            axes != Axes.OWN, first.vector, first.sigma, second.vector, second.sigma);
    return new PlainReading(
        angle.kind(),
        first.slot,
        second.slot,
        angle.value(),
        angle.sigma(),
        first.lift,
        second.lift);
  }
}
