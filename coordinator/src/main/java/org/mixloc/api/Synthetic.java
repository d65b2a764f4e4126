package org.mixloc.api;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.mixloc.files.LogWriter;
import org.mixloc.files.NetworkWriter;
import org.mixloc.generate.Generator;
import org.mixloc.generate.MovingNetwork;
import org.mixloc.generate.Recipe;
import org.mixloc.generate.RoomScene;
import org.mixloc.generate.SceneFamily;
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
    return Generator.generate(recipe(nodes, settings));
  }

  /**
   * Such a network with its free nodes on the move. It also takes {@code duration}, {@code rate}
   * and {@code speed}. Its moments are made as they are read, so it may be of any length.
   */
  public static TrackLog generateLog(int nodes, Map<String, String> settings) {
    Map<String, String> still = new HashMap<>(settings);
    still.keySet().removeAll(MovingNetwork.SETTINGS);
    return new TrackLog(new MovingNetwork(recipe(nodes, still), settings));
  }

  /**
   * Writes the files of {@link #generateLog}, replacing them, and says how many readings they hold.
   */
  public static long writeLog(int nodes, Map<String, String> settings, Path folder) {
    return LogWriter.write(generateLog(nodes, settings).source, folder);
  }

  /**
   * Tags among a few anchors in a room, for one to five minutes. The family names its motion or its
   * trouble, as {@code mixloc generate --scene} does, and the seed draws all the rest.
   */
  public static TrackLog generateScene(String family, long seed) {
    return new TrackLog(new RoomScene(SceneFamily.named(family), seed));
  }

  /** Writes the files of {@link #generateScene}, replacing them, and says what they hold. */
  public static String writeScene(String family, long seed, Path folder) {
    RoomScene scene = new RoomScene(SceneFamily.named(family), seed);
    LogWriter.write(scene, folder);
    return scene.describe();
  }

  private static Recipe recipe(int nodes, Map<String, String> settings) {
    Recipe recipe = Recipe.of(nodes);
    for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
      recipe = recipe.with(setting.getKey(), setting.getValue());
    }
    return recipe;
  }

  /**
   * Writes {@code anchors.csv}, {@code measurements.csv} and any {@code truth.csv}, replacing them.
   */
  public static void write(Network network, Path folder) {
    NetworkWriter.write(network, folder);
  }
}
