package org.mixloc.generate;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/**
 * The network of a recipe, with its free nodes on the move. Each moment is made when it is read.
 */
public final class MovingNetwork implements ReadingLog {
  /** The settings that make a network move. */
  public static final List<String> SETTINGS = List.of("duration", "rate", "speed");

  private static final Pattern TIME = Pattern.compile("([\\d.]+) ?(ms|s|m|min|h|)");
  private static final double MOST_MOMENTS = 1e9;

  private final Recipe recipe;
  private final Network still;
  private final Network site;
  private final int moments;
  private final double rate;
  private final double speed;
  private final KnownPaths truth;

  /** Takes the {@link #SETTINGS} as text. Without them it is a minute at 10 Hz. */
  public MovingNetwork(Recipe recipe, Map<String, String> settings) {
    this.recipe = recipe;
    rate = number("rate", settings.getOrDefault("rate", "10"), 1e-3, 1e4);
    String fastest = Double.toString(recipe.spacing / 10);
    speed = number("speed", settings.getOrDefault("speed", fastest), 0, 10 * recipe.spacing * rate);
    double count = Math.floor(seconds(settings.getOrDefault("duration", "60s")) * rate + 1e-9);
    if (!(count >= 1 && count <= MOST_MOMENTS)) {
      throw new InputException(
          "duration and rate give "
              + (long) count
              + " moments; ask for 1 to "
              + (long) MOST_MOMENTS);
    }
    moments = (int) count;
    still = Generator.generate(recipe, new Wander.State[0], 0);
    NetworkBuilder anchors = Network.builder(recipe.dimension);
    Map<String, Double> lastTimes = new LinkedHashMap<>();
    for (int node = 0; node < still.size(); node++) {
      Point given = still.anchor(node);
      if (given != null) {
        anchors.anchor(still.id(node), given);
      } else {
        lastTimes.put(still.id(node), timeOf(moments - 1));
      }
    }
    site =
        Double.isNaN(recipe.height) ? anchors.build() : anchors.build().withHeight(recipe.height);
    truth = new KnownPaths(samples(List.copyOf(lastTimes.keySet())), lastTimes, true);
  }

  /**
   * Throws an {@link InputException} unless this can be a value of one of the {@link #SETTINGS}.
   */
  public static void check(String setting, String text) {
    if (setting.equals("duration")) {
      seconds(text);
    } else {
      number(setting, text, 0, Double.MAX_VALUE);
    }
  }

  @Override
  public Network site() {
    return site;
  }

  @Override
  public KnownPaths truth() {
    return truth;
  }

  @Override
  public List<String> read(Sink sink) {
    Wander wander = wander();
    for (int moment = 0; moment < moments; moment++) {
      sink.accept(timeOf(moment), Generator.generate(recipe, wander.next(), moment));
    }
    return List.of();
  }

  private double timeOf(int moment) {
    return Math.rint(1e6 * moment / rate) / 1e6;
  }

  private Wander wander() {
    return new Wander(recipe, Double.isNaN(recipe.height) ? recipe.dimension : 2, speed, 1 / rate);
  }

  /** The same motion once more, since the truth is read at a pace of its own. */
  private Iterator<KnownPaths.Sample> samples(List<String> ids) {
    Wander wander = wander();
    return IntStream.range(0, moments)
        .boxed()
        .flatMap(
            moment -> {
              Wander.State[] states = wander.next();
              return ids.stream().map(id -> sample(id, moment, states));
            })
        .iterator();
  }

  private KnownPaths.Sample sample(String id, int moment, Wander.State[] states) {
    Point home = requireNonNull(still.truth(still.indexOf(id)));
    return new KnownPaths.Sample(
        id, timeOf(moment), home.plus(states[Integer.parseInt(id.substring(1))].shift()));
  }

  private static double seconds(String text) {
    Matcher parts = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new InputException("duration is '" + text + "'; give a time such as 60s, 5m or 1h");
    }
    double unit =
        switch (parts.group(2)) {
          case "ms" -> 1e-3;
          case "m", "min" -> 60;
          case "h" -> 3600;
          default -> 1;
        };
    return unit * number("duration", parts.group(1), 0, Double.MAX_VALUE);
  }

  private static double number(String name, String text, double least, double most) {
    return new RecipeText(name, text).number(least, most);
  }
}
