package example;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.plugin.LocalNode;
import org.mixloc.plugin.LocalizationMethod;

/**
 * The same descent with no rounds: each node moves on a timer, by the places that it last heard.
 */
public final class Gossip implements LocalizationMethod {
  /** A node has settled after so many small moves in a row, each on fresh news. */
  private static final int CALM_MOVES = 20;

  @Override
  public String name() {
    return "gossip";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("period", 0.01, "tolerance", 1e-6);
  }

  @Override
  public boolean isAsynchronous() {
    return true;
  }

  @Override
  public Program start(LocalNode node) {
    return new Program() {
      private final Ranges ranges = new Ranges(node);
      private final Map<Integer, Point> others = new TreeMap<>();
      private Point at = ranges.firstPlace();
      private boolean begun;
      private boolean news;
      private int calm;

      @Override
      public void step() {
        node.mail().forEach((other, message) -> others.put(other, Point.at(message, 0)));
        node.mail().forEach(ranges::learn);
        news |= !node.mail().isEmpty();
        if (!begun) {
          begun = true;
          onTimer();
        }
      }

      @Override
      public void onTimer() {
        if (news && node.anchor().isEmpty()) {
          Point move = ranges.descent(at, others);
          at = at.plus(move);
          calm = move.norm() < node.parameter("tolerance") * node.radius() ? calm + 1 : 0;
          node.report(at, calm < CALM_MOVES ? Status.UNCONVERGED : ranges.verdict(at, others));
        }
        news = false;
        // Any message may be lost and any neighbour restarted, so each says all there is to say.
        node.neighbours()
            .forEach(other -> node.send(other, at.x(), at.y(), at.z(), ranges.to(other)));
        double seconds = node.parameter("period") * node.random().nextDouble(0.5, 1.5);
        node.setTimer(Duration.ofNanos(Math.round(1e9 * seconds)));
      }
    };
  }
}
