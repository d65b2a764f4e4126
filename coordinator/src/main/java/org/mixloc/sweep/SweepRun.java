package org.mixloc.sweep;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.mixloc.api.Engine;
import org.mixloc.api.Mixloc;
import org.mixloc.api.RangeBias;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.api.TrackLog;
import org.mixloc.api.TrackOptions;
import org.mixloc.generate.MovingNetwork;
import org.mixloc.generate.Recipe;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/**
 * One run of an experiment.
 *
 * @param settings each factor's value, as the file gives it; an empty value is left out
 * @param seed seeds both the network and the run
 */
public record SweepRun(Map<String, String> settings, long seed) {
  static final String FOLDER = "network";
  static final String NODES = "nodes";
  private static final String TRACK = "track";

  /** The options of {@code generate}. */
  static final List<String> RECIPE_FACTORS =
      List.of(
          NODES,
          "dimension",
          "shape",
          "spacing",
          "degree",
          "kinds",
          "noise",
          "sigma",
          "blocked",
          "wild",
          "mislabelled",
          "offset",
          "scale",
          "radio-offset",
          "swapped",
          "placement",
          "anchors",
          "frames",
          "axes",
          "setups",
          "masts",
          "elongation",
          "fix-sigma",
          "height",
          "duration",
          "rate",
          "speed");

  /** The options of {@code solve}. */
  static final List<String> SOLVE_FACTORS =
      List.of(
          "method",
          "engine",
          "jvms",
          "faults",
          "side",
          "anchor-free",
          "robust",
          "range-bias",
          "timeout",
          "max-rounds",
          "trace");

  /** What stands before the key of a method's parameter, in the name of its factor. */
  static final String SET = "set.";

  /** The further options of {@code track}. */
  static final List<String> TRACK_FACTORS =
      List.of("every", "lag", "acceleration", "still", "devices");

  /** Every factor, those that change most slowly in a sweep first. */
  static final List<String> FACTORS =
      Stream.of(List.of(FOLDER), RECIPE_FACTORS, SOLVE_FACTORS, TRACK_FACTORS)
          .flatMap(List::stream)
          .toList();

  public SweepRun {
    Map<String, String> given = new HashMap<>(settings);
    given.values().removeIf(String::isEmpty);
    settings = Map.copyOf(given);
  }

  /** A factor's value; empty for its default. */
  public String setting(String factor) {
    return settings.getOrDefault(factor, "");
  }

  static boolean isFactor(String name) {
    return FACTORS.contains(name) || name.startsWith(SET);
  }

  /** These factors in the order of {@link #FACTORS}, and then the parameters. */
  static List<String> inOrder(Collection<String> factors) {
    return Stream.concat(
            FACTORS.stream().filter(factors::contains),
            factors.stream().filter(name -> name.startsWith(SET)).sorted())
        .toList();
  }

  /** Throws an {@link InputException} unless this is a value of this factor. */
  static void check(String factor, String value, Path home) {
    if (factor.startsWith(SET)) {
      SolveOptions.defaults().withParameter(factor, value);
    } else if (SOLVE_FACTORS.contains(factor)) {
      new SweepRun(Map.of(factor, value), 1).options();
    } else if (TRACK_FACTORS.contains(factor)) {
      new SweepRun(Map.of(factor, value), 1).trackOptions();
    } else if (MovingNetwork.SETTINGS.contains(factor)) {
      MovingNetwork.check(factor, value);
    } else if (RECIPE_FACTORS.contains(factor)) {
      Recipe.of(2).with(factor, value);
    } else if (!Files.exists(home.resolve(value))) {
      throw new InputException(
          "there is no folder or file " + home.resolve(value) + "; name one relative to this file");
    }
  }

  /** This trial without what the network does not depend on. */
  SweepRun networkPart() {
    Map<String, String> kept = new HashMap<>(settings);
    kept.keySet().removeAll(SOLVE_FACTORS);
    kept.keySet().removeAll(TRACK_FACTORS);
    kept.keySet().removeIf(factor -> factor.startsWith(SET));
    return new SweepRun(kept, seed);
  }

  /** Generates the network, or reads it from a folder relative to {@code home}. */
  Network network(Path home) {
    if (settings.containsKey(FOLDER)) {
      NetworkFiles files = NetworkFiles.in(home.resolve(setting(FOLDER)));
      return Mixloc.read(options().anchorFree() ? files.withoutAnchors() : files);
    }
    return Synthetic.generate(Integer.parseInt(setting(NODES)), recipe());
  }

  /** Whether it follows moving nodes, as any of the settings of that says. */
  boolean tracks() {
    return setting("method").equalsIgnoreCase(TRACK)
        || Stream.concat(MovingNetwork.SETTINGS.stream(), TRACK_FACTORS.stream())
            .anyMatch(settings::containsKey);
  }

  /** The same as {@link #network}, for a run that tracks. */
  TrackLog log(Path home) {
    return settings.containsKey(FOLDER)
        ? TrackLog.open(NetworkFiles.in(home.resolve(setting(FOLDER))))
        : Synthetic.generateLog(Integer.parseInt(setting(NODES)), recipe());
  }

  TrackOptions trackOptions() {
    TrackOptions options = TrackOptions.defaults().withSolveOptions(options());
    options = settings.containsKey("every") ? options.withEvery(time("every")) : options;
    if (settings.containsKey("lag")) {
      options =
          options.withLag(setting("lag").equals("all") ? TrackOptions.WHOLE_LOG : time("lag"));
    }
    if (settings.containsKey("still")) {
      options = options.withStill(List.of(setting("still").split("\\s*,\\s*")));
    }
    options =
        options.withDevices(
            settings.containsKey("devices") && choice("devices", new Boolean[] {true, false}));
    String acceleration = setting("acceleration");
    try {
      return acceleration.isEmpty()
          ? options
          : options.withAcceleration(Double.parseDouble(acceleration));
    } catch (NumberFormatException notANumber) {
      throw new InputException("acceleration is '" + acceleration + "'; give a number");
    }
  }

  private Map<String, String> recipe() {
    Map<String, String> recipe = new HashMap<>(networkPart().settings);
    recipe.put("seed", Long.toString(seed));
    recipe.remove(NODES);
    return recipe;
  }

  SolveOptions options() {
    SolveOptions options = SolveOptions.defaults().withSeed(seed).withFineCovariance(false);
    for (String factor : SOLVE_FACTORS.stream().filter(settings::containsKey).toList()) {
      String value = setting(factor);
      options =
          switch (factor) {
            case "method" ->
                value.equalsIgnoreCase(TRACK) ? options : options.withMethodName(value);
            case "engine" -> options.withEngine(choice(factor, Engine.values()));
            case "side" -> options.withSide(choice(factor, Side.values()));
            case "anchor-free" ->
                options.withAnchorFree(choice(factor, new Boolean[] {true, false}));
            case "robust" ->
                options.withRobust(choice(factor, new String[] {"on", "off"}).equals("on"));
            case "range-bias" -> options.withRangeBias(choice(factor, RangeBias.values()));
            case "jvms" -> options.withJvms(whole(factor));
            case "max-rounds" -> options.withMaxRounds(whole(factor));
            case "trace" -> options.withTrace(whole(factor));
            case "faults" -> options.withFaults(value);
            case "timeout" -> options.withTimeout(time(factor));
            default -> throw new IllegalStateException(factor);
          };
    }
    // Methods that stand side by side each take the parameters that they have.
    for (String key : options.parameters().keySet()) {
      options =
          settings.containsKey(SET + key)
              ? options.withParameter(key, setting(SET + key))
              : options;
    }
    return options;
  }

  private <T> T choice(String factor, T[] choices) {
    List<String> labels =
        Arrays.stream(choices).map(each -> each.toString().toLowerCase(Locale.ROOT)).toList();
    int index = labels.indexOf(setting(factor).toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          factor + " is '" + setting(factor) + "'; use one of " + String.join(", ", labels));
    }
    return choices[index];
  }

  private int whole(String factor) {
    if (!setting(factor).matches("\\d{1,9}")) {
      throw new InputException(factor + " is '" + setting(factor) + "'; give a whole number");
    }
    return Integer.parseInt(setting(factor));
  }

  private Duration time(String factor) {
    String value = setting(factor);
    // HOCON takes a bare number for milliseconds; solve takes it for seconds.
    String withUnit = value.matches("[\\d.]+") ? value + "s" : value;
    try {
      return ConfigFactory.parseMap(Map.of("timeout", withUnit)).getDuration("timeout");
    } catch (ConfigException notATime) {
      throw new InputException(factor + " is '" + value + "'; give a time such as 90s or 5m");
    }
  }
}
