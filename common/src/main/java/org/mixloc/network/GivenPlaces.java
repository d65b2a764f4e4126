package org.mixloc.network;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The places that a builder has been given, by id. A bad one throws, and leaves them as they were.
 */
final class GivenPlaces {
  final Map<String, Point> anchors = new HashMap<>();
  final Map<String, Point> truth = new HashMap<>();
  final Map<String, Point> guesses = new HashMap<>();
  final Map<String, Point> datum = new HashMap<>();
  private final Map<Point, String> anchorsByPlace = new HashMap<>();
  private final Map<String, Point> exact = new HashMap<>();
  private final int dimension;

  GivenPlaces(int dimension) {
    this.dimension = dimension;
  }

  void anchor(String id, Point position) {
    Point place = checked(anchors, id, position);
    String other = anchorsByPlace.putIfAbsent(place, id);
    if (other != null && !other.equals(id)) {
      throw new InputException(
          "the anchors '%s' and '%s' are both at %s; correct one, or use one id for both"
              .formatted(other, id, describe(place)));
    }
    anchors.put(id, place);
  }

  void clear() {
    Stream.of(anchors, truth, guesses, datum, anchorsByPlace, exact).forEach(Map::clear);
  }

  void truth(String id, Point position) {
    truth.put(id, checked(truth, id, position));
  }

  void guess(String id, Point position) {
    guesses.put(id, checked(guesses, id, position));
  }

  /** Notes exact coordinates, of which some may be NaN. All of them make an anchor. */
  void hold(String id, Point place) {
    Point before = exact.getOrDefault(id, place);
    if (IntStream.range(0, 3).anyMatch(axis -> Math.abs(before.get(axis) - place.get(axis)) > 0)) {
      throw new InputException(
          "'%s' has two exact fixes that differ, %s and %s; keep one, or give them a sigma"
              .formatted(id, describe(before), describe(place)));
    }
    if (RowDetails.count(place) == dimension) {
      anchor(id, dimension == 2 ? new Point(place.x(), place.y()) : place);
    }
    exact.put(
        id, RowDetails.each(axis -> (Double.isNaN(place.get(axis)) ? before : place).get(axis)));
  }

  private Point checked(Map<String, Point> known, String id, Point position) {
    Rules.checkId(id);
    Rules.checkPoint("'" + id + "'", position, dimension);
    // Adding zero turns -0.0 into 0.0, so that equal places are equal records.
    Point place = position.plus(Point.ZERO);
    Point before = known.get(id);
    if (before != null && !before.equals(place)) {
      throw new InputException(
          "'%s' is at two places, %s and %s; keep one, or rename the other"
              .formatted(id, describe(before), describe(place)));
    }
    return place;
  }

  private String describe(Point place) {
    return "(" + place.x() + ", " + place.y() + (dimension == 3 ? ", " + place.z() : "") + ")";
  }
}
