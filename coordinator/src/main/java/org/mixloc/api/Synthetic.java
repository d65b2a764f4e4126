package org.mixloc.api;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.mixloc.files.NetworkWriter;
import org.mixloc.generate.Generator;
import org.mixloc.generate.Recipe;
import org.mixloc.network.Network;

/** Makes networks with a known truth, and writes networks as files. */
public final class Synthetic {
  private Synthetic() {}

  /**
   * A network that is the same on every machine. Each setting is an option of {@code mixloc
   * generate} without its dashes, such as {@code Map.of("shape", "cloud", "noise", "3%")}.
   *
   * @throws InputException if a setting is unknown or its value is bad
   */
  public static Network generate(int nodes, Map<String, String> settings) {
    Recipe recipe = Recipe.of(nodes);
    for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
      recipe = recipe.with(setting.getKey(), setting.getValue());
    }
    return Generator.generate(recipe);
  }

  /**
   * Writes {@code anchors.csv}, {@code measurements.csv} and any {@code truth.csv}, replacing them.
   */
  public static void write(Network network, Path folder) {
    NetworkWriter.write(network, folder);
  }
}
