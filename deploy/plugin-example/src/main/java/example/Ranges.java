package example;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.plugin.LocalNode;

/** One node's range to each neighbour, and what both methods do with them. */
final class Ranges {
  /** A node whose ranges are off by a larger share has ended in a false minimum. */
  private static final double FITS = 0.05;

  private final LocalNode node;
  private final Map<Integer, Double> own = new TreeMap<>();
  private final Map<Integer, Double> both = new TreeMap<>();

  Ranges(LocalNode node) {
    this.node = node;
    for (LocalNode.Reading row : node.rows()) {
      if (row.kind().equals("distance")) {
        own.put(row.to(), row.value());
      }
    }
    both.putAll(own);
  }

  /** An anchor's place, the guess, or a random place. */
  Point firstPlace() {
    double[] drawn = node.random().doubles(3, -node.radius(), node.radius()).toArray();
    drawn[2] = node.dimension() == 2 ? 0 : drawn[2];
    return node.anchor().or(node::guess).orElse(Point.at(drawn, 0));
  }

  /** What this node measured; NaN if it did not. */
  double to(int other) {
    return own.getOrDefault(other, Double.NaN);
  }

  /** Takes the neighbour's range from the fourth number of its message, if there is one. */
  void learn(int other, double[] message) {
    if (message.length > 3 && !Double.isNaN(message[3])) {
      both.put(other, (own.getOrDefault(other, message[3]) + message[3]) / 2);
    }
  }

  /** The mean of the moves that would each make one range fit. */
  Point descent(Point at, Map<Integer, Point> others) {
    List<Point> moves = moves(at, others);
    return moves.stream().reduce(Point.ZERO, Point::plus).times(1.0 / Math.max(1, moves.size()));
  }

  /** By its own ranges alone, so a folded region that fits passes too. */
  Status verdict(Point at, Map<Integer, Point> others) {
    List<Point> moves = moves(at, others);
    double misfit = moves.stream().mapToDouble(Point::norm).sum();
    double length = both.values().stream().mapToDouble(range -> range).sum();
    return moves.size() > node.dimension() && misfit < FITS * length
        ? Status.LOCALIZED
        : Status.UNLOCALIZED;
  }

  private List<Point> moves(Point at, Map<Integer, Point> others) {
    return both.keySet().stream()
        .filter(others::containsKey)
        .map(
            other -> {
              Point away = at.minus(others.get(other));
              return away.unit().times(both.get(other) - away.norm());
            })
        .toList();
  }
}
