package org.mixloc.cli;

import java.util.concurrent.Callable;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.network.NetworkFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mixloc track}. */
@Command(
    name = "track",
    description = "Follow moving nodes through a timed log, or live from standard input.",
    footer = {
      "",
      "Exit codes: 0 every free node localized at the end; 3 some not; 4 stopped early;",
      "2 bad usage or input; 1 a bug.",
      "",
      "Examples:",
      "  mixloc track drive --height 1.2 --lag 2s --out results",
      "  radio-log | mixloc track --anchors posts.csv --measurements - --out -",
      "  mixloc track swarm --watch --speed 1"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class TrackCommand implements Callable<Integer> {
  @Mixin private NetworkInput input;
  @Mixin private TrackOutput output;
  @Mixin private TrackChoices choices;

  @Option(
      names = "--devices",
      description = "Simulate a process of 'mixloc node' for each node, with no coordinator.")
  private boolean devices;

  @Override
  public Integer call() {
    TrackOptions options = choices.options().withDevices(devices);
    NetworkFiles files = input.files();
    return ExitCode.of(
        output.follow(
            new TrackOutput.Job(
                input.name(),
                () -> TrackLog.open(files),
                options,
                choices.inputs(files),
                choices.speed())));
  }
}
