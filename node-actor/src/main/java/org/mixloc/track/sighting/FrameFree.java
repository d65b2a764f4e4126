package org.mixloc.track.sighting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.mixloc.measurement.Components;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** Takes vectors that were measured in unknown frames apart into lengths and angles. */
public final class FrameFree {
  /** Vectors of one frame and one step. */
  private record FrameKey(long step, String setup, int angles) {}

  private FrameFree() {}

  /**
   * These rows, with each such vector replaced by its length, its elevation, and its angles to
   * those before it whose targets have a place.
   *
   * @param sigmas the standard deviation of a row, for those that state none
   */
  public static List<Sighting> of(
      List<Sighting> rows, int dimension, ToDoubleFunction<Sighting> sigmas) {
    List<Sighting> plain = new ArrayList<>();
    Map<FrameKey, List<Sighting>> frames = new LinkedHashMap<>();
    for (Sighting row : rows) {
      if (row.angles() == 0) {
        plain.add(row);
      } else {
        FrameKey key = new FrameKey(row.step(), row.link().setup(), row.angles());
        frames.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
      }
    }
    for (List<Sighting> frame : frames.values()) {
      for (int at = 0; at < frame.size(); at++) {
        addParts(frame, at, dimension, sigmas, plain);
      }
    }
    return plain;
  }

  private static void addParts(
      List<Sighting> frame,
      int at,
      int dimension,
      ToDoubleFunction<Sighting> sigmas,
      List<Sighting> into) {
    Sighting row = frame.get(at);
    Readings reading = row.reading();
    double sigma = sigmas.applyAsDouble(row);
    for (Components.Component part :
        Components.alone(
            reading.kind(0), reading.setup(0).axes(), reading.vector(0), sigma, dimension)) {
      into.add(row.derived(readingOf(part, reading), null));
    }
    boolean level = row.angles() == 1;
    int wanted = level ? 1 : 2;
    for (int back = 1; back < frame.size() && wanted > 0; back++) {
      Sighting pivot = frame.get(Math.floorMod(at - back, frame.size()));
      if (pivot.isLocated() && !pivot.id(1).equals(row.id(1))) {
        Components.Component angle =
            Components.between(
                level,
                reading.vector(0),
                sigma,
                pivot.reading().vector(0),
                sigmas.applyAsDouble(pivot));
        if (Double.isFinite(angle.sigma())) {
          into.add(row.derived(readingOf(angle, reading), pivot));
          wanted--;
        }
      }
    }
  }

  private static Readings readingOf(Components.Component part, Readings source) {
    Readings.Builder row = new Readings.Builder();
    int second = part.kind().targets() == 2 ? 1 : Readings.NO_TARGET;
    row.addValue(part.kind().kind(), 0, second, part.value(), part.sigma(), source.line(0));
    Setup setup = source.setup(0);
    row.describeLast(Setup.PLAIN.withHeights(setup.fromHeight(), setup.toHeight()), null);
    return row.build();
  }
}
