package org.mixloc.files;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** All that a log hands on. A reading is its ends and its value. */
record Heard(
    List<Double> times,
    List<String> readings,
    List<String> skipped,
    List<String> warnings,
    Map<String, Point> anchors) {
  static Heard of(NetworkFiles files) {
    Heard heard =
        new Heard(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new TreeMap<>());
    try (LogFiles log = LogFiles.open(files)) {
      heard.warnings.addAll(log.site().warnings());
      heard.take(log.site());
      heard.warnings.addAll(
          log.read(
              sink(
                  (time, readings) -> {
                    heard.times.add(time);
                    heard.take(readings);
                  },
                  heard.skipped::add)));
    }
    return heard;
  }

  static ReadingLog.Sink sink(BiConsumer<Double, Network> rows, Consumer<String> skipped) {
    return new ReadingLog.Sink() {
      @Override
      public void accept(double time, Network readings) {
        rows.accept(time, readings);
      }

      @Override
      public void skipped(String problem) {
        skipped.accept(problem);
      }
    };
  }

  /** Runs something while standard input holds this text. */
  static <T> T piping(String text, Supplier<T> work) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    try {
      return work.get();
    } finally {
      System.setIn(before);
    }
  }

  private void take(Network network) {
    for (int node = 0; node < network.size(); node++) {
      if (network.anchor(node) != null) {
        anchors.put(network.id(node), network.anchor(node));
      }
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        readings.add(network.id(node) + " " + network.id(rows.to(row)) + " " + rows.value(row));
      }
    }
  }
}
