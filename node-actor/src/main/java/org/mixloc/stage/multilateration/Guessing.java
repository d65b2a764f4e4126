package org.mixloc.stage.multilateration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.state.Estimate;
import org.mixloc.verdict.Thresholds;

/**
 * Which of its places a node takes when it has to guess.
 *
 * @param fromBefore whether to go by its place before the trial; otherwise it takes the best
 * @param flipChance the chance that it then takes a place away from that one
 * @param caution by how many conditional sigmas the known nodes may give way to a place
 */
public record Guessing(boolean fromBefore, double flipChance, double caution) {
  public static final Guessing BEST = new Guessing(false, 0, 1);

  public static Guessing flipping(double chance) {
    return new Guessing(true, chance, 1);
  }

  /**
   * Among nodes that were fitted to its place, it must see every rival that kept the audit from
   * certifying it.
   */
  public static Guessing challenging(double chance) {
    return new Guessing(true, chance, Thresholds.GIVE_SIGMAS);
  }

  Point choose(List<Point> places, Estimate.@Nullable Saved before, SplittableRandom random) {
    if (before == null || !fromBefore || places.size() == 1) {
      return places.get(0);
    }
    List<Point> byDistance = new ArrayList<>(places);
    byDistance.sort(Comparator.comparingDouble(before.position()::distance));
    return byDistance.get(
        random.nextDouble() < flipChance ? 1 + random.nextInt(places.size() - 1) : 0);
  }
}
