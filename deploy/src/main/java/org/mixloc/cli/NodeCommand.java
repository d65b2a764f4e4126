package org.mixloc.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.mixloc.api.SwarmOptions;
import org.mixloc.api.TrackLog;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code mixloc node}. */
@Command(
    name = "node",
    description =
        "Run on a device: track its own nodes from its own rows, with its neighbours' processes and no coordinator.",
    footer = {
      "",
      "It ends with its measurements or, if it has none, when it is interrupted.",
      "Exit codes: 0 its free nodes localized at the end; 3 some not; 4 stopped before its rows ended;",
      "2 bad usage or input; 1 a bug.",
      "",
      "Examples:",
      "  sensor | mixloc node --id r3 --listen 10.0.0.3:7355 --join 10.0.0.1:7355,10.0.0.2:7355 \\",
      "    --anchors posts.csv --tls certs --measurements - --out -",
      "  mixloc node --id post1 --at 0,12.5 --listen 127.0.0.1:7355"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class NodeCommand implements Callable<Integer> {
  @Option(
      names = "--id",
      paramLabel = "ID",
      description = "A node to host; may repeat. Default: those in the rows' from.")
  private List<String> ids = List.of();

  @Option(
      names = "--at",
      split = ",",
      paramLabel = "X,Y[,Z]",
      hideParamSyntax = true,
      description = "Its node is an anchor, at this place.")
  private double[] at = {};

  @Mixin private SwarmChoices swarm;
  @Mixin private NetworkInput input;
  @Mixin private TrackOutput output;
  @Mixin private TrackChoices choices;

  @Override
  public Integer call() {
    NetworkFiles given = input.files();
    SwarmOptions device = swarm.applyTo(SwarmOptions.hosting(ids.toArray(String[]::new)));
    if (at.length > 0
        && (at.length < 2 || at.length > 3 || given.dimension().orElse(at.length) != at.length)) {
      throw new InputException(
          "--at has " + at.length + " numbers; give X,Y in 2-D, or X,Y,Z in 3-D");
    }
    NetworkFiles files = at.length == 0 ? given : given.withDimension(at.length);
    device =
        at.length == 0
            ? device
            : device.withPlace(new Point(at[0], at[1], at.length == 3 ? at[2] : 0));
    return ExitCode.of(
        output.follow(
            new TrackOutput.Job(
                ids.isEmpty() ? input.name() : String.join(", ", ids),
                () -> TrackLog.ofDevice(files),
                choices.options().withSwarm(device),
                choices.inputs(files),
                choices.speed())));
  }
}
