package example;

import java.nio.file.Path;
import java.time.Duration;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Result;
import org.mixloc.api.ResultFiles;
import org.mixloc.api.Run;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** Finds a cart at (4, 3) and a crate at (8, 6) from three posts on a warehouse floor. */
public final class Warehouse {
  public static void main(String[] arguments) {
    Network network =
        Network.builder(2)
            .anchor("door", new Point(0, 0))
            .anchor("dock", new Point(12, 0))
            .anchor("lift", new Point(0, 9))
            .distance("cart", "door", 5.00, 0.02)
            .distance("cart", "dock", 8.55, 0.02)
            .distance("cart", "lift", 7.20, 0.02)
            .distance("crate", "cart", 5.01, 0.02)
            .distance("crate", "dock", 7.21, 0.02)
            .distance("crate", "lift", 8.54, 0.02)
            .angle("crate", "dock", "lift", Math.toRadians(144.2), 0.01)
            .build();

    SolveOptions options = SolveOptions.defaults().withTimeout(Duration.ofMinutes(1));
    Run run = Mixloc.start(network, options, progress -> System.err.println(progress.phase()));
    Result result = run.await(); // or run.cancel(), or run.completion()

    for (String id : new String[] {"cart", "crate"}) {
      NodeResult node = result.node(id);
      Point at = node.position().orElseThrow();
      System.out.printf(
          "%s is %s at (%.2f, %.2f), sigma %.3f%n",
          id, node.status().label(), at.x(), at.y(), node.sigma().orElseThrow());
    }
    ResultFiles.write(result, Path.of("mixloc-out"));
  }
}
