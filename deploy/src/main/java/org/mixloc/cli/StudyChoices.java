package org.mixloc.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.SolveOptions;
import picocli.CommandLine.Option;

/** The options of {@code solve} by which a method is studied. */
final class StudyChoices {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "A parameter of the method, such as law's gain, tolerance or synchronous. May repeat.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--max-rounds",
      paramLabel = "N",
      description = "Stop after this many rounds, and write the estimates.")
  private @Nullable Long maxRounds;

  @Option(
      names = "--trace",
      paramLabel = "N",
      description =
          "Write trace.csv, with every free node's estimate at every Nth round, and draw it.")
  private @Nullable Integer trace;

  SolveOptions addTo(SolveOptions given) {
    SolveOptions options = given;
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      options = options.withParameter(parameter.getKey(), parameter.getValue());
    }
    options = maxRounds == null ? options : options.withMaxRounds(maxRounds);
    return trace == null ? options : options.withTrace(trace);
  }
}
