package org.mixloc.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A grid of settings, each to be run with several seeds.
 *
 * @param levels the values of each factor that the file names, in {@link SweepRun#FACTORS}' order
 * @param bound whether to work out the Cramér–Rao bound of each network
 */
public record Experiment(
    Path file,
    String title,
    String description,
    Map<String, List<String>> levels,
    List<Long> seeds,
    boolean bound,
    Plot plot) {
  private static final int LONGEST_NAME = 40;

  /**
   * What the page shows first: these measures against one factor, a line for each of another; and
   * each run's error against these costs.
   */
  public record Plot(String axis, String series, List<Measure> measures, List<Cost> curves) {}

  /** Reads a HOCON file, and checks every value in it. */
  public static Experiment read(Path file) {
    return new ExperimentFile(file).read();
  }

  /** The factors that take more than one value. */
  public List<String> varying() {
    return varying(levels);
  }

  /** Every run. The whole grid is run with one seed before the next, so a cut sweep is even. */
  public List<SweepRun> trials() {
    List<Map<String, String>> grid = List.of(Map.of());
    for (Map.Entry<String, List<String>> factor : levels.entrySet()) {
      List<Map<String, String>> wider = new ArrayList<>();
      for (Map<String, String> settings : grid) {
        for (String value : factor.getValue()) {
          Map<String, String> more = new HashMap<>(settings);
          more.put(factor.getKey(), value);
          wider.add(more);
        }
      }
      grid = wider;
    }
    List<SweepRun> trials = new ArrayList<>();
    for (long seed : seeds) {
      grid.forEach(settings -> trials.add(new SweepRun(settings, seed)));
    }
    return trials;
  }

  static List<String> varying(Map<String, List<String>> levels) {
    return levels.entrySet().stream()
        .filter(factor -> factor.getValue().size() > 1)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A run's values of these factors, in words. */
  public static String describe(SweepRun trial, List<String> factors) {
    return factors.stream()
        .map(factor -> factor + " " + spelt(trial.setting(factor)))
        .collect(Collectors.joining(", "));
  }

  /** The same as the end of a file's name. A value that would not serve there goes by its rank. */
  String suffix(SweepRun trial, List<String> factors) {
    StringBuilder suffix = new StringBuilder();
    for (String factor : factors) {
      List<String> all = levels.getOrDefault(factor, List.of());
      List<String> names = all.stream().map(level -> fileSafe(spelt(level))).toList();
      int rank = all.indexOf(trial.setting(factor));
      boolean serves =
          names.get(rank).length() <= LONGEST_NAME
              && Collections.frequency(names, names.get(rank)) == 1;
      suffix
          .append('_')
          .append(fileSafe(factor))
          .append('-')
          .append(serves ? names.get(rank) : "no" + (rank + 1));
    }
    return suffix.toString();
  }

  static String fileSafe(String text) {
    return text.toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9._-]+", "-")
        .replaceAll("^[.-]+|-$", "");
  }

  static String spelt(String level) {
    return level.isEmpty() ? "none" : level;
  }

  static Path homeOf(Path file) {
    return file.resolveSibling("");
  }
}
