package org.mixloc.sweep;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.mixloc.network.InputException;

/** Reads an experiment, and finds its mistakes before any run is spent on it. */
final class ExperimentFile {
  /** The table is rewritten after every run, which is quick up to this many rows. */
  private static final int MOST_RUNS = 20_000;

  private static final List<String> OTHER_KEYS =
      List.of("set", "seeds", "bound", "title", "description", "plot");
  private static final List<String> PLOT_KEYS = List.of("axis", "series", "measures", "curves");
  private static final List<Measure> USUAL_MEASURES =
      List.of(
          Measure.RMSE,
          Measure.LOCALIZED_SHARE,
          Measure.ROUNDS,
          Measure.MESSAGES,
          Measure.SECONDS,
          Measure.HEAP_BYTES);
  private static final Map<String, String> DEFAULTS =
      Map.of("method", "auto", "engine", "actors", "jvms", "1", "faults", "");

  private final Path file;
  private final List<String> problems = new ArrayList<>();

  ExperimentFile(Path file) {
    this.file = file;
  }

  Experiment read() {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new InputException(
          file + ": there is no such file; name an experiment, such as experiments/loss.conf");
    }
    try {
      Experiment experiment = read(BoundedHocon.parse(file));
      if (!problems.isEmpty()) {
        throw new InputException(problems);
      }
      return experiment;
    } catch (ConfigException malformed) {
      throw new InputException(String.valueOf(malformed.getMessage()).replace('\n', ' '));
    }
  }

  private Experiment read(Config config) {
    checkKeys(
        config.root(), Stream.concat(SweepRun.FACTORS.stream(), OTHER_KEYS.stream()).toList());
    Map<String, List<String>> levels = new LinkedHashMap<>();
    for (String factor : SweepRun.FACTORS) {
      if (config.hasPath(factor)) {
        levels.put(factor, levelsOf(factor, config.getValue(factor)));
      } else if (DEFAULTS.containsKey(factor)) {
        levels.put(factor, List.of(DEFAULTS.get(factor)));
      }
    }
    if (config.hasPath("set")) {
      addParameters(config.getObject("set"), levels);
    }
    checkNetwork(config);
    List<Long> seeds = config.hasPath("seeds") ? seeds(config.getValue("seeds")) : List.of(1L);
    double runs =
        levels.values().stream().mapToDouble(List::size).reduce(seeds.size(), (a, b) -> a * b);
    if (runs > MOST_RUNS) {
      problems.add(
          file
              + ": the grid has "
              + (long) runs
              + " runs; split it into files of at most "
              + MOST_RUNS);
    }
    return new Experiment(
        file,
        config.hasPath("title") ? config.getString("title") : String.valueOf(file.getFileName()),
        config.hasPath("description")
            ? config.getString("description").strip().replaceAll("\\s+", " ")
            : "",
        levels,
        seeds,
        config.hasPath("bound") && config.getBoolean("bound"),
        plot(
            config.hasPath("plot") ? config.getConfig("plot") : ConfigFactory.empty(),
            Experiment.varying(levels)));
  }

  private void checkKeys(ConfigObject object, List<String> known) {
    for (Map.Entry<String, ConfigValue> entry : new TreeMap<>(object).entrySet()) {
      if (!known.contains(entry.getKey())) {
        complain(
            entry.getValue(),
            "there is no setting '" + entry.getKey() + "'; use " + String.join(", ", known));
      }
    }
  }

  /** Each must be one that at least one of the methods has. */
  private void addParameters(ConfigObject given, Map<String, List<String>> levels) {
    Set<String> known = new TreeSet<>();
    boolean methodsKnown = problems.isEmpty();
    for (String method :
        methodsKnown ? levels.getOrDefault("method", List.of()) : List.<String>of()) {
      known.addAll(new SweepRun(Map.of("method", method), 1).options().parameters().keySet());
    }
    for (Map.Entry<String, ConfigValue> entry : new TreeMap<>(given).entrySet()) {
      if (methodsKnown && !known.contains(entry.getKey())) {
        complain(
            entry.getValue(),
            "none of the methods has a parameter '%s'; they have %s"
                .formatted(entry.getKey(), known.isEmpty() ? "none" : String.join(", ", known)));
      }
      String factor = SweepRun.SET + entry.getKey();
      levels.put(factor, levelsOf(factor, entry.getValue()));
    }
  }

  private void checkNetwork(Config config) {
    if (config.hasPath(SweepRun.FOLDER)) {
      SweepRun.RECIPE_FACTORS.stream()
          .filter(config::hasPath)
          .forEach(
              factor ->
                  complain(
                      config.getValue(factor),
                      factor + " shapes a generated network; remove it, or remove 'network'"));
    } else if (!config.hasPath(SweepRun.NODES)) {
      problems.add(file + ": it names no network; add 'nodes = 100', or 'network = \"FOLDER\"'");
    }
  }

  private List<String> levelsOf(String factor, ConfigValue given) {
    List<String> levels = new ArrayList<>();
    for (ConfigValue value : listed(factor, given)) {
      if (Set.of(ConfigValueType.OBJECT, ConfigValueType.LIST, ConfigValueType.NULL)
          .contains(value.valueType())) {
        complain(
            value,
            factor + " must be a value or a list of values; put a text with = or , in quotes");
        continue;
      }
      String text = textOf(value);
      String level = factor.equals("faults") && text.equals("none") ? "" : text;
      try {
        SweepRun.check(factor, level, Experiment.homeOf(file));
      } catch (InputException bad) {
        bad.problems().forEach(problem -> complain(value, problem));
      }
      if (levels.contains(level)) {
        complain(value, factor + " lists '" + text + "' twice; use seeds to repeat a run");
      }
      levels.add(level);
    }
    return levels;
  }

  /** A count n stands for the seeds 1 to n. */
  private List<Long> seeds(ConfigValue given) {
    List<String> texts = listed("seeds", given).stream().map(ExperimentFile::textOf).toList();
    boolean list = given instanceof ConfigList;
    if (!texts.stream().allMatch(text -> text.matches(list ? "-?\\d{1,18}" : "[1-9]\\d{0,4}"))) {
      complain(
          given,
          "seeds is '"
              + String.join(", ", texts)
              + "'; give a count such as 5, or a list such as [7, 8]");
      return List.of();
    }
    return list
        ? texts.stream().map(Long::valueOf).distinct().toList()
        : LongStream.rangeClosed(1, Long.parseLong(texts.get(0))).boxed().toList();
  }

  private Experiment.Plot plot(Config plot, List<String> varying) {
    checkKeys(plot.root(), PLOT_KEYS);
    String axis =
        factor(plot, "axis", varying)
            .or(() -> varying.stream().filter(name -> !name.equals("method")).findFirst())
            .orElse(varying.isEmpty() ? "seed" : varying.get(0));
    String series =
        factor(plot, "series", varying)
            .orElse(
                varying.stream()
                    .filter(name -> !name.equals(axis))
                    .min(Comparator.comparing(name -> !name.equals("method")))
                    .orElse(""));
    return new Experiment.Plot(
        axis,
        series,
        plot.hasPath("measures")
            ? chosen(
                listed("measures", plot.getValue("measures")),
                "measure",
                Measure.values(),
                Measure::column)
            : USUAL_MEASURES,
        plot.hasPath("curves")
            ? chosen(
                plot.getValue("curves") instanceof ConfigList list
                    ? list
                    : List.of(plot.getValue("curves")),
                "curve",
                Cost.values(),
                Cost::key)
            : List.of(Cost.values()));
  }

  private <T> List<T> chosen(
      List<ConfigValue> given, String what, T[] all, Function<T, String> naming) {
    List<String> names = Arrays.stream(all).map(naming).toList();
    List<T> chosen = new ArrayList<>();
    for (ConfigValue value : given) {
      if (names.contains(textOf(value))) {
        chosen.add(all[names.indexOf(textOf(value))]);
      } else {
        complain(
            value,
            "there is no " + what + " '" + textOf(value) + "'; use " + String.join(", ", names));
      }
    }
    return chosen;
  }

  /** The factor under this key. One that has been narrowed to a single value is passed over. */
  private Optional<String> factor(Config plot, String key, List<String> varying) {
    if (!plot.hasPath(key)) {
      return Optional.empty();
    }
    String name = plot.getString(key);
    if (!SweepRun.isFactor(name)) {
      complain(
          plot.getValue(key),
          key + " is '" + name + "'; name a setting that varies: " + String.join(", ", varying));
    }
    return Optional.of(name).filter(varying::contains);
  }

  private List<ConfigValue> listed(String key, ConfigValue given) {
    List<ConfigValue> values = given instanceof ConfigList list ? list : List.of(given);
    if (values.isEmpty()) {
      complain(given, key + " is an empty list; give at least one value");
    }
    return values;
  }

  private static String textOf(ConfigValue value) {
    return value.atKey("value").getString("value").strip();
  }

  private void complain(ConfigValue value, String problem) {
    String where = Objects.requireNonNullElse(value.origin().filename(), file.toString());
    problems.add(where + ":" + value.origin().lineNumber() + ": " + problem);
  }
}
