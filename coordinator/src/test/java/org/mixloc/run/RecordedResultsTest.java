package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Method;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Result;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Status;

/**
 * Holds the simulator's results byte for byte, so that every difference is one that was meant.
 * After such a change, run this with {@code -Drecord} and read the file's diff.
 */
class RecordedResultsTest {
  private static final Path RECORD = Path.of("src/test/resources/recorded-results.txt");

  @Test
  void theSimulatorGivesTheRecordedBytes() throws IOException {
    List<String> recorded = Files.readAllLines(RECORD);
    List<String> found =
        recorded.parallelStream()
            .map(line -> line.split(" \\| ")[0])
            .map(run -> run + " | " + digest(solve(run)))
            .toList();
    if (System.getProperty("record") != null) {
      Files.write(RECORD, found);
    } else {
      assertThat(found).isNotEmpty().containsExactlyElementsOf(recorded);
    }
  }

  /** Settings of the generator, mixed with options of the solver. */
  private static Result solve(String run) {
    SolveOptions options = Runs.SIM;
    StringJoiner settings = new StringJoiner(" ");
    for (String word : run.split(" ")) {
      String value = word.substring(word.indexOf('=') + 1);
      switch (word.split("=")[0]) {
        case "free" -> options = options.withAnchorFree(true);
        case "side" -> options = options.withSide(Side.valueOf(value.toUpperCase(Locale.ROOT)));
        case "method" ->
            options = options.withMethod(Method.valueOf(value.toUpperCase(Locale.ROOT)));
        case "faults" -> options = options.withFaults(value);
        default -> settings.add(word);
      }
    }
    return Mixloc.solve(Runs.network(settings.toString()), options);
  }

  private static String digest(Result result) {
    StringBuilder text = new StringBuilder();
    result
        .nodes()
        .forEach(node -> text.append(node.status()).append(node.position()).append(node.sigma()));
    return "%d rounds, %d localized, %08x"
        .formatted(result.rounds(), result.count(Status.LOCALIZED), text.toString().hashCode());
  }
}
