package example;

import java.util.Map;
import java.util.TreeMap;
import org.mixloc.network.Point;
import org.mixloc.network.Status;
import org.mixloc.plugin.LocalNode;
import org.mixloc.plugin.LocalizationMethod;

/** Gradient descent on the squared errors of the ranges, in rounds. */
public final class Gradient implements LocalizationMethod {
  @Override
  public String name() {
    return "gradient";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("step", 1.0, "tolerance", 1e-6);
  }

  @Override
  public Program start(LocalNode node) {
    return new Program() {
      private final Ranges ranges = new Ranges(node);
      private final Map<Integer, Point> others = new TreeMap<>();
      private Point at = ranges.firstPlace();
      private boolean introduced;

      @Override
      public void step() {
        if (!introduced) {
          // A row is known only to the node that measured it.
          node.neighbours()
              .forEach(other -> node.send(other, at.x(), at.y(), at.z(), ranges.to(other)));
          introduced = true;
          return;
        }
        node.mail().forEach((other, message) -> others.put(other, Point.at(message, 0)));
        node.mail().forEach(ranges::learn);
        if (node.anchor().isEmpty()) {
          Point move = ranges.descent(at, others).times(node.parameter("step"));
          at = at.plus(move);
          node.broadcast(at.x(), at.y(), at.z());
          node.addToSums(move.dot(move), 1);
          double[] sums = node.sums(); // Of the round before.
          boolean settled =
              sums.length > 0
                  && Math.sqrt(sums[0] / sums[1]) < node.parameter("tolerance") * node.radius();
          node.report(at, settled ? ranges.verdict(at, others) : Status.UNCONVERGED);
        }
      }
    };
  }
}
