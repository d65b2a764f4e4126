package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Outcome;
import org.mixloc.track.filter.Gaussian;
import org.mixloc.track.message.JudgedRow;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;

/** What a node learns from the rows of its leading hypothesis, and what it says of them. */
final class RowReview {
  /** A link at fault is named once this many of its rows have misfit. */
  private static final int MISFIT_ROWS = 5;

  /** It is named, too, when its lasting error is this many times its noise. */
  private static final double LASTING_SIGMAS = 3;

  /** So many links are remembered as named, so that a node's memory stays bounded. */
  private static final int MOST_NAMED = 256;

  private final Circumstances node;
  private final Set<LinkKey> named = new LinkedHashSet<>();
  private final List<JudgedRow> rows = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  RowReview(Circumstances node) {
    this.node = node;
  }

  /** Takes rows that a hypothesis has just been updated with. It blames links only if trusted. */
  void review(Hypothesis track, List<StateRow> judged, boolean trusted) {
    boolean held = judged.stream().anyMatch(row -> !row.kept) && Support.fitsMost(track);
    for (StateRow row : judged) {
      Sighting sighting = row.sighting;
      // A row that is left out while the others hold the node is an outlier, and no sign of noise.
      if (!sighting.isRepeated() && (row.kept || !held)) {
        learn(track.collapsed(), row);
      }
      // Each row is reported by one node: the first free one that it names.
      boolean own =
          node.axes() > 0
              && IntStream.range(0, sighting.self())
                  .allMatch(party -> sighting.other(party).isExact());
      if (own && (!row.kept || node.setup.auto().residuals())) {
        rows.add(fitted(track.posterior().mean(), row));
      }
      if (own && trusted && !named.contains(sighting.link())) {
        blame(track, sighting);
      }
    }
  }

  List<JudgedRow> takeRows() {
    List<JudgedRow> taken = List.copyOf(rows);
    rows.clear();
    return taken;
  }

  List<String> takeWarnings() {
    List<String> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }

  private void learn(Gaussian state, StateRow row) {
    // A bearing has more equations than freedom, so the row is judged as a whole.
    double squared = 0;
    double spread = 0;
    double white = 0;
    for (StateRow.Line line : row.lines) {
      double error = line.error(state.mean());
      squared += error * error / line.noise();
      spread += state.variance(line.slopes()) / line.noise() / row.freedom;
      white += line.white() / line.noise() / row.lines.size();
    }
    double left = row.kept ? Math.max(0, 1 - spread) : 1 / (1 + spread);
    squared *= row.kept ? 1 / left : left;
    double share = left * white;
    // Blocked paths say nothing of the noise, so short ranges that are left out stand for long
    // ones.
    if (!row.kept && row.sighting.model().isRange()) {
      share *= row.lines.get(0).error(state.mean()) < 0 ? 2 : 0;
    }
    if (row.sighting.reading().sigma(0) != 0) {
      node.noise.learn(row.sighting, squared, row.freedom, share);
    }
  }

  private static JudgedRow fitted(double[] state, StateRow row) {
    double squares = 0;
    double error = 0;
    for (StateRow.Line line : row.lines) {
      error =
          line.error(state) + (line.lasting() == StateLayout.ABSENT ? 0 : state[line.lasting()]);
      squares += error * error;
    }
    Sighting sighting = row.sighting;
    StateRow.Line first = row.lines.get(0);
    error = sighting.reading().kind(0).isVector() ? Math.sqrt(squares) : error;
    return new JudgedRow(
        sighting.id(0),
        sighting.id(1),
        sighting.id(2),
        new Outcome.FittedRow(
            sighting.model(),
            Readings.NO_TARGET,
            Readings.NO_TARGET,
            sighting.reading().line(0),
            sighting.model().quantity().error(error / first.linear().weight()),
            error / Math.sqrt(first.white()),
            !row.kept));
  }

  private void blame(Hypothesis track, Sighting row) {
    LinkHealth health = track.health(row.link());
    double level = node.level(row);
    boolean misfits =
        health.misfitRows >= MISFIT_ROWS
            && track.step - health.misfitSince >= node.setup.steps(LinkHealth.FAULT_SECONDS, 1);
    if (misfits && row.isRepeated()) {
      warn(row, " repeats one value, and is left out while it does; its sensor may have frozen");
    } else if (misfits || health.lasting > LASTING_SIGMAS * LASTING_SIGMAS * level * level) {
      warn(
          row,
          row.isMotion() || row.parties() == 1
              ? " keeps misfitting the other readings"
              : " keeps misfitting; its path may be blocked, or an anchor moved or its clock stepped");
    }
  }

  private void warn(Sighting row, String problem) {
    warnings.add(row.link().describe() + problem);
    named.add(row.link());
    if (named.size() > MOST_NAMED) {
      named.remove(named.iterator().next());
    }
  }
}
