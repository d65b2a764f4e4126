package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.network.Point;
import org.mixloc.track.message.News;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.Sighting;

/**
 * Lets neighbours that each have a few places rule some out, by arc consistency: a row contradicts
 * a place if it fits none of the neighbour's. Robots that each hear two anchors so need no leader.
 */
final class Rivalry {
  /** A place is doubted if so many neighbours contradict it, as one row may be an outlier. */
  private static final int WITNESSES = 2;

  private Rivalry() {}

  /** All the places of an ambiguous node, each as loose as it would be after a hard turn. */
  static List<Spot> spotsOf(List<Hypothesis> tracks) {
    return tracks.stream()
        .map(track -> new Spot(track.place(), track.wary.trace(0, track.layout.axes())))
        .toList();
  }

  /** Those that the latest rows speak against, provided that some other fits them all. */
  static List<Hypothesis> doubted(
      Circumstances node, List<Hypothesis> tracks, List<Sighting> recent) {
    long step = tracks.get(0).step;
    Map<String, List<StillFit>> fits = new LinkedHashMap<>();
    for (Sighting row : recent) {
      String other =
          row.parties() == 2 && row.step() > step - TrackSetup.WINDOW ? row.id(1 - row.self()) : "";
      News news = node.contacts.rivalsOf(other);
      if (news != null && !fits.containsKey(other)) {
        double speed = node.hardestAcceleration() / Math.sqrt(Hypotheses.WARY_RATIO);
        double way = speed * (news.step() - row.step()) * node.setup.seconds();
        List<StillFit> each = new ArrayList<>();
        for (Spot spot : news.rivals()) {
          Sighting placed = row.withOther(new Spot(spot.place(), spot.variance() + way * way));
          each.add(new StillFit(node, List.of(placed), step, Point.ZERO, speed * speed));
        }
        fits.put(other, each);
      }
    }
    List<Hypothesis> doubted = new ArrayList<>();
    boolean anyFits = false;
    for (Hypothesis track : tracks) {
      double slack = Math.sqrt(track.wary.trace(0, track.layout.axes()));
      long against =
          fits.values().stream()
              .filter(
                  each ->
                      each.stream()
                          .noneMatch(fit -> fit.misfits(fit.at(track.place(), slack)).isEmpty()))
              .count();
      anyFits |= against == 0;
      if (against >= WITNESSES) {
        doubted.add(track);
      }
    }
    return anyFits ? doubted : List.of();
  }
}
