package org.mixloc.cli;

import java.util.Locale;
import java.util.function.Consumer;
import org.mixloc.api.Progress;
import org.mixloc.report.Words;

/** Shows a run's progress. Away from a terminal a short run says nothing, and a long one little. */
final class ProgressLines implements Consumer<Progress> {
  private static final double SECONDS_BETWEEN_PHASES = 3;
  private static final double SECONDS_WITHIN_A_PHASE = 15;
  private static final int MOST_EVENTS = 10;

  private final Terminal terminal;
  private final int nodes;
  private String phaseShown = "";
  private double secondsShown;
  private int events;

  ProgressLines(Terminal terminal, int nodes) {
    this.terminal = terminal;
    this.nodes = nodes;
  }

  @Override
  public void accept(Progress report) {
    for (String event : report.events()) {
      if (++events <= MOST_EVENTS) {
        terminal.line("round " + Words.count(report.round()) + ": " + event);
      } else if (events == MOST_EVENTS + 1) {
        terminal.line("further events go to convergence.csv only");
      }
    }
    double pause =
        report.phase().equals(phaseShown) ? SECONDS_WITHIN_A_PHASE : SECONDS_BETWEEN_PHASES;
    if (terminal.isLive()) {
      terminal.status(describe(report));
    } else if (report.seconds() - secondsShown >= pause) {
      terminal.line(describe(report));
      phaseShown = report.phase();
      secondsShown = report.seconds();
    }
  }

  private String describe(Progress report) {
    return String.format(
            Locale.ROOT,
            "%.1f s  round %,d  %s  %,d/%,d placed",
            report.seconds(),
            report.round(),
            report.phase(),
            report.placed(),
            nodes)
        + (Double.isFinite(report.residual())
            ? "  residual " + Words.number(report.residual())
            : "");
  }
}
