package org.mixloc.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;

/**
 * How far noise may have drawn a node's solution away. The linear solution shrinks and bends so
 * smoothly that no clique shows much of it, but the cliques' strains add up along a path, and bound
 * the error of the distance between its ends. A place takes the distances to one anchor more than
 * there are dimensions, so each node looks for that many paths.
 */
final class StrainPaths {
  private record Path(int anchor, double strain) {}

  private final int wanted;
  private final double strain;
  private List<Path> paths = List.of();

  /** For a node whose own cliques miss their measured sides by this much. */
  StrainPaths(NodeSetup setup, double strain, Outbox out) {
    wanted = setup.dimension() + 1;
    this.strain = strain;
    if (setup.anchor() != null) {
      paths = List.of(new Path(setup.self(), 0));
      show(out);
    }
  }

  /** Lengthens the paths of those neighbours by a link, and says whether any was a gain. */
  boolean extend(Inbox mail, IntPredicate coupled, Outbox out) {
    List<Path> all = new ArrayList<>(paths);
    for (int slot = 0; slot < mail.degree(); slot++) {
      double[] theirs = mail.from(slot);
      for (int at = 1; theirs != null && coupled.test(slot) && at < theirs.length; at += 2) {
        all.add(new Path((int) theirs[at], theirs[at + 1] + Math.max(strain, theirs[0])));
      }
    }
    all.sort(Comparator.comparingDouble(Path::strain));
    Set<Integer> seen = new HashSet<>();
    all.removeIf(path -> !seen.add(path.anchor()));
    List<Path> best = List.copyOf(all.subList(0, Math.min(wanted, all.size())));
    boolean gained = !best.equals(paths);
    paths = best;
    if (gained) {
      show(out);
    }
    return gained;
  }

  /** That of the worst path which it needs. */
  double size() {
    return paths.isEmpty() ? Double.POSITIVE_INFINITY : paths.get(paths.size() - 1).strain();
  }

  private void show(Outbox out) {
    DoubleStream.Builder words = DoubleStream.builder().add(strain);
    paths.forEach(path -> words.add(path.anchor()).add(path.strain()));
    out.broadcast(words.build().toArray());
  }
}
