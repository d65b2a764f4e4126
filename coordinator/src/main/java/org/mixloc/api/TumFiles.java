package org.mixloc.api;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.mixloc.files.OutputFolder;
import org.mixloc.log.TimeSpelling;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Status;

/**
 * Each node's localized path as {@code ID.tum}, in the format of the TUM RGB-D benchmark: a line of
 * time, place and quaternion for each estimate. A node with no known orientation has the identity.
 */
final class TumFiles implements AutoCloseable {
  private static final String SUFFIX = ".tum";

  /** Lines wait in memory, up to so many characters, so that no file has to stay open. */
  private static final int MOST_WAITING = 1 << 18;

  private final Path folder;
  private final Map<String, StringBuilder> waiting = new HashMap<>();
  private int characters;

  /** Makes the folder, and removes an earlier run's paths from it. */
  TumFiles(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    try (DirectoryStream<Path> old = Files.newDirectoryStream(folder, "*" + SUFFIX)) {
      old.forEach(OutputFolder::remove);
    }
  }

  void add(TrackFrame frame) throws IOException {
    for (TrackedNode node : frame.nodes()) {
      if (node.status() == Status.LOCALIZED || node.status() == Status.ANCHOR) {
        Point at = node.position().orElseThrow();
        Quaternion turn = node.orientation().orElse(Quaternion.IDENTITY);
        String line =
            DoubleStream.of(at.x(), at.y(), at.z(), turn.x(), turn.y(), turn.z(), turn.w())
                .mapToObj(Double::toString)
                .collect(
                    Collectors.joining(" ", TimeSpelling.SECONDS.spell(frame.time()) + " ", "\n"));
        waiting.computeIfAbsent(node.id(), unused -> new StringBuilder()).append(line);
        characters += line.length();
      }
    }
    if (characters > MOST_WAITING) {
      close();
    }
  }

  /** Writes what is waiting. An id is percent-encoded where a file's name could not hold it. */
  @Override
  public void close() throws IOException {
    for (Map.Entry<String, StringBuilder> path : waiting.entrySet()) {
      String name = URLEncoder.encode(path.getKey(), StandardCharsets.UTF_8).replace("*", "%2A");
      Files.writeString(
          folder.resolve(name + SUFFIX),
          path.getValue(),
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }
    waiting.clear();
    characters = 0;
  }
}
