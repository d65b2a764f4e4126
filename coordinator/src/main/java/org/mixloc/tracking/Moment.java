package org.mixloc.tracking;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Network;

/** Some readings of one time, in seconds. With none, it says that all up to that time have come. */
public record Moment(double time, @Nullable Network readings) {
  int rows() {
    return readings == null
        ? 0
        : IntStream.range(0, readings.size()).map(node -> readings.readings(node).size()).sum();
  }
}
