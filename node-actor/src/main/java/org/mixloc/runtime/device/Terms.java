package org.mixloc.runtime.device;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Earth;
import org.mixloc.network.Georeference;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Provenance;

/**
 * What the devices of a swarm must agree on. What a device leaves open, it takes from the others.
 *
 * @param dimension 0 while it is open
 * @param origin where the axes lie on the earth; empty for plain coordinates, and null while open
 * @param unit of lengths; empty if none is stated
 * @param seconds that a step takes; NaN for an observer
 */
public record Terms(
    int dimension, @Nullable String origin, Earth earth, String unit, double seconds) {
  /** Those of a site, which may have its dimension only by default. */
  public static Terms of(Network site, boolean statesDimension, double seconds) {
    String origin =
        site.provenance()
            .flatMap(Provenance::georeference)
            .map(Georeference::origin)
            .map(
                at ->
                    String.format(
                        Locale.ROOT,
                        "%.9f, %.9f, %.4f",
                        at.latitude(),
                        at.longitude(),
                        at.altitude()))
            .orElse(site.anchorCount() > 0 ? "" : null);
    return new Terms(
        statesDimension ? site.dimension() : 0,
        origin,
        site.earth(),
        site.provenance().flatMap(Provenance::unit).map(LengthUnit::label).orElse(""),
        seconds);
  }

  /** How another device's differ, and what to do about it; empty if they agree. */
  Optional<String> conflict(Terms other) {
    if (dimension * other.dimension > 0 && dimension != other.dimension) {
      return Optional.of(
          "is %d-D, and this one %d-D; give all the same dimension"
              .formatted(other.dimension, dimension));
    } else if (origin != null && other.origin != null && !origin.equals(other.origin)) {
      return Optional.of(
          "has its axes at another latitude and longitude; give all the same --anchors");
    } else if (!unit.isEmpty() && !other.unit.isEmpty() && !unit.equals(other.unit)) {
      return Optional.of(
          "counts in %s, and this one in %s; give all the same --anchor-unit"
              .formatted(other.unit, unit));
    } else if (Math.abs(seconds - other.seconds) > 0) {
      return Optional.of(
          "takes steps of %s s, and this one of %s s; give all the same --every"
              .formatted(other.seconds, seconds));
    }
    return Optional.empty();
  }

  /** These, with what is open taken from others that agree. */
  Terms or(Terms other) {
    Terms placed = origin == null && other.origin != null ? other : this;
    return new Terms(
        dimension > 0 ? dimension : other.dimension, placed.origin, placed.earth, unit, seconds);
  }

  boolean observes() {
    return Double.isNaN(seconds);
  }
}
