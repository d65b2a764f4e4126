package org.mixloc.run;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mixloc.constraint.LocalView;
import org.mixloc.factor.Fixes;
import org.mixloc.measurement.LocusKind;
import org.mixloc.measurement.Models;
import org.mixloc.network.Axes;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;
import org.mixloc.plan.Protocol;

/** What the paper's methods cannot use. They work on the shapes of cliques, which know no axes. */
final class LeftOut {
  private LeftOut() {}

  /** One warning for each such thing that this network has. */
  static List<String> of(Network network, Protocol protocol) {
    Set<String> things = new LinkedHashSet<>();
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      int framed = LocalView.mainFrame(rows, row -> rows.setup(row).lift() == 0);
      for (int row = 0; row < rows.size(); row++) {
        boolean anchors =
            !rows.kind(row).hasTarget()
                && rows.sigma(row) == 0
                && Fixes.anchorOf(network, node) != null;
        if (!anchors) {
          unused(rows, row, framed).ifPresent(things::add);
        }
      }
      if (network.guess(node) != null && protocol != Protocol.LAW) {
        things.add("guesses");
      }
    }
    if (network.height().isPresent()) {
      things.add("known heights");
    }
    return things.stream()
        .map(thing -> "this method cannot use " + thing + ", and left them out; use --method auto")
        .toList();
  }

  private static Optional<String> unused(Readings rows, int row, int framed) {
    if (Models.gives(rows, row, LocusKind.READING)) {
      return Optional.of(rows.kindName(row) + " rows");
    } else if (rows.setup(row).lift() != 0) {
      return Optional.of("rows whose from_height and to_height differ");
    } else if (rows.kind(row).isVector() && !LocalView.sharesFrame(rows, row, framed)) {
      return Optional.of("the directions of more than one set-up a node");
    } else if (rows.setup(row).axes() != Axes.OWN) {
      return Optional.of("the known axes of level and world vectors");
    }
    return rows.covariance(row) == null ? Optional.empty() : Optional.of("covariances");
  }
}
