package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** A small network on disk whose files a test replaces one at a time. */
record Folder(Path path) {
  static final String ANCHORS = "id,x,y\nA,0,0\nB,30,0\nÇ,0,40\n";
  static final String RANGES = "from,to,distance\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\n";

  Folder {
    write(path.resolve("anchors.csv"), ANCHORS, StandardCharsets.UTF_8);
    write(path.resolve("measurements.csv"), RANGES, StandardCharsets.UTF_8);
  }

  Folder anchors(String text) {
    return file("anchors.csv", text, StandardCharsets.UTF_8);
  }

  Folder measurements(String text) {
    return file("measurements.csv", text, StandardCharsets.UTF_8);
  }

  Folder file(String name, String text, Charset charset) {
    write(path.resolve(name), text, charset);
    return this;
  }

  NetworkFiles files() {
    return NetworkFiles.in(path);
  }

  Network read() {
    return NetworkReader.read(files());
  }

  /** The lines of the refusal, which there must be. */
  static List<String> problems(NetworkFiles files) {
    try {
      throw new AssertionError("accepted, with " + NetworkReader.read(files).warnings());
    } catch (InputException refusal) {
      return refusal.problems();
    }
  }

  /** The refusal, which must be one line. */
  String problem() {
    List<String> problems = problems(files());
    assertThat(problems).hasSize(1);
    return problems.get(0);
  }

  /** All that a network holds but line numbers and warnings, to compare two of them. */
  static List<String> contents(Network network) {
    List<String> lines = new ArrayList<>(List.of(network.dimension() + "-D"));
    for (int node = 0; node < network.size(); node++) {
      lines.add(network.id(node) + " " + network.anchor(node) + " " + network.truth(node));
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        Kind kind = rows.kind(row);
        Point value = kind.isVector() ? rows.vector(row) : new Point(rows.value(row), 0);
        lines.add(
            String.format(
                Locale.ROOT,
                "%s %d %d %.9f %.9f %.9f %.9f",
                kind,
                rows.to(row),
                rows.to2(row),
                value.x(),
                value.y(),
                value.z(),
                rows.sigma(row)));
      }
    }
    return lines;
  }

  private static void write(Path file, String text, Charset charset) {
    try {
      Files.writeString(file, text, charset);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
