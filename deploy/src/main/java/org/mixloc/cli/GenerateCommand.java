package org.mixloc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Synthetic;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code mixloc generate}. */
@Command(
    name = "generate",
    description = "Write a network with known truth.",
    modelTransformer = GenerateCommand.Settings.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  mixloc generate --nodes 1000 --out grid",
      "  mixloc generate --nodes 300 --kinds distance --blocked 5%% --out ranges"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class GenerateCommand implements Callable<Integer> {
  /** The name, label and description of each option that is passed on as it is. */
  private static final String[][] SETTINGS = {
    {"dimension", "2|3", "Default: 3."},
    {"shape", "SHAPE", "grid, jittered, cloud, corridor, ring or rooms. Default: jittered."},
    {"spacing", "LENGTH", "Between neighbours of the lattice. Default: 10."},
    {"degree", "N", "Link each node to its N nearest. Default: 18, or 10 in 2-D."},
    {
      "kinds",
      "LIST",
      "What nodes measure; each draws one entry. '+' joins kinds, ':N' is a weight, and 'none' measures nothing. Besides the default's there are difference, fix, rise, horizontal, turn, azimuth, elevation and pose, and with --duration odometry and velocity. Default: position,distance,bearing,angle,ratio."
    },
    {"noise", "SHARE", "Of the spacing, of a radian and of each ratio; 0 is exact. Default: 1%%."},
    {"sigma", "true|false", "Whether to write the sigma column. Default: true."},
    {"blocked", "SHARE", "Distances too long by 0.2 to 1 spacing. Default: 0."},
    {"wild", "SHARE", "Readings unrelated to the truth. Default: 0."},
    {"mislabelled", "SHARE", "Nodes that take one neighbour for another. Default: 0."},
    {"offset", "LENGTH", "Added to every distance. Default: 0."},
    {"scale", "FACTOR", "Multiplies every distance, such as 1.03. Default: 1."},
    {
      "radio-offset",
      "LENGTH",
      "The standard deviation of each node's own offset; a distance takes the mean of its two. Default: 0."
    },
    {"swapped", "N", "Pairs of anchors that are given each other's coordinates. Default: 0."},
    {"placement", "WHERE", "Of the anchors: random, corners, huddle or floor. Default: random."},
    {
      "anchors",
      "N|SHARE",
      "How many, such as 8 or 5%%. Default: 5%% and at least 8 if random; 8 corners; 6 in a huddle; 5 on the floor; fewer in 2-D."
    },
    {"frames", "FRAMES", "Each node's own axes: random or aligned. Default: random."},
    {"axes", "own|level|world", "Of positions, bearings and azimuths. Default: own."},
    {"setups", "N", "Frames a node, among which its neighbours are shared out. Default: 1."},
    {
      "masts",
      "LENGTH",
      "Instruments and targets stand up to this high above their nodes. Default: 0."
    },
    {
      "elongation",
      "FACTOR",
      "Of the errors of positions and fixes, which then state a covariance. Default: 1."
    },
    {"fix-sigma", "LENGTH", "Of a fix, on each axis. Default: as for other lengths."},
    {"height", "Z", "Free nodes lie at this height and say so; anchors hang above them."},
    {"origin", "X,Y[,Z]", "Move the whole network. Default: 0,0,0."},
    {
      "duration",
      "TIME",
      "Let the free nodes move for this long, for track. Default: 60s if they move."
    },
    {"rate", "HZ", "How often moving nodes measure. Default: 10."},
    {"speed", "LENGTH", "Of moving nodes, a second on each axis. Default: a tenth of the spacing."},
    {"seed", "N", "Of every random choice. Default: 1."}
  };

  /** Adds the settings to the command's options. */
  static final class Settings implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      for (String[] setting : SETTINGS) {
        command.addOption(
            OptionSpec.builder("--" + setting[0])
                .type(String.class)
                .paramLabel(setting[1])
                .description(setting[2])
                .build());
      }
      return command;
    }
  }

  @Spec private CommandSpec command;

  @Option(names = "--nodes", paramLabel = "N", description = "How many, anchors included.")
  private @Nullable Integer nodes;

  @Option(
      names = "--scene",
      paramLabel = "FAMILY",
      description =
          "In place of all else but --seed: tags in a room, for track. One of walk, pauses, turns, still, jumps, polled, slow, fast, swarm, blocked, wild, multipath, frozen, moved-anchor, clock-step, biased, ceiling, line and dropout.")
  private @Nullable String scene;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write.")
  private Path out;

  @Option(names = "--force", description = "Replace a network that is in that folder.")
  private boolean force;

  @Override
  public Integer call() {
    Map<String, String> settings = new HashMap<>();
    for (String[] setting : SETTINGS) {
      settings.computeIfAbsent(setting[0], name -> command.findOption(name).getValue());
    }
    for (Path file : NetworkFiles.in(out).paths()) {
      if (!force && Files.exists(file)) {
        throw new InputException(
            file + " exists; choose another --out, or pass --force to replace it");
      }
    }
    Terminal terminal = new Terminal(command);
    if (scene != null) {
      terminal.result("Wrote " + writeScene(scene, settings) + ", to " + out);
      return 0;
    } else if (nodes == null) {
      throw new ParameterException(command.commandLine(), "Missing required option: '--nodes=N'");
    }
    if (Stream.of("duration", "rate", "speed").anyMatch(settings::containsKey)) {
      long readings = Synthetic.writeLog(nodes, settings, out);
      terminal.result(
          String.format(
              Locale.ROOT,
              "Wrote %,d nodes and %,d timed measurements to %s",
              nodes,
              readings,
              out));
      return 0;
    }
    Network network = Synthetic.generate(nodes, settings);
    Synthetic.write(network, out);
    long rows =
        IntStream.range(0, network.size()).mapToLong(node -> network.readings(node).size()).sum();
    terminal.result(
        String.format(
            Locale.ROOT,
            "Wrote %,d nodes (%,d anchors) and %,d measurements to %s",
            network.size(),
            network.anchorCount(),
            rows,
            out));
    int lost = nodes - network.size();
    if (lost > 0) {
      terminal.line("mixloc: warning: " + lost + " nodes are in no measurement, and were left out");
    }
    return 0;
  }

  private String writeScene(String family, Map<String, String> settings) {
    String seed = Objects.requireNonNullElse(settings.remove("seed"), "1");
    if (nodes != null || !settings.isEmpty()) {
      throw new InputException("--scene draws everything from --seed; drop the other settings");
    } else if (!seed.matches("-?\\d{1,18}")) {
      throw new InputException("seed is '" + seed + "'; give a whole number");
    }
    return Synthetic.writeScene(family, Long.parseLong(seed), out);
  }
}
