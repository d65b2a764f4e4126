package org.mixloc.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.TrackOptions;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkFiles;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that follows moving nodes. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrackChoices {
  /** Reads a time, or the word for the whole log. */
  static final class Lag implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return text.equals("all") ? TrackOptions.WHOLE_LOG : Durations.parse(text);
    }
  }

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description =
          "Between estimates; the same on all devices of a swarm. Default: 100ms, or for track the readings' own interval if that is longer.")
  private @Nullable Duration every;

  @Option(
      names = "--lag",
      paramLabel = "TIME",
      description =
          "An estimate may use readings up to this much later than its time; for track, all means the whole log. Default: 0.",
      converter = Lag.class)
  private Duration lag = Duration.ZERO;

  @Option(
      names = "--still",
      split = ",",
      paramLabel = "ID",
      description = "Free nodes that do not move, such as anchors that a walk is to survey.")
  private List<String> still = List.of();

  @Option(
      names = "--acceleration",
      paramLabel = "A",
      description =
          "How sharply nodes change course, in length a second squared; 0 for still nodes. Default: each node learns its own.")
  private @Nullable Double acceleration;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description =
          "Replay no faster than this many times real time, as for --watch. Default: as fast as it can.")
  private double speed = Double.POSITIVE_INFINITY;

  @Mixin private SolveChoices choices;

  TrackOptions options() {
    TrackOptions options =
        TrackOptions.defaults().withSolveOptions(choices.options()).withLag(lag).withStill(still);
    options = every == null ? options : options.withEvery(every);
    return acceleration == null ? options : options.withAcceleration(acceleration);
  }

  double speed() {
    if (!(speed > 0)) {
      throw new InputException(
          "--speed is " + speed + "; give a positive factor, such as 1 for real time");
    }
    return speed;
  }

  /** The files that a result must not replace. */
  List<Path> inputs(NetworkFiles files) {
    return Stream.concat(files.paths().stream(), choices.faultFile().stream()).toList();
  }
}
