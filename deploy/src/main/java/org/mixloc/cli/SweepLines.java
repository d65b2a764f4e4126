package org.mixloc.cli;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.mixloc.api.Progress;
import org.mixloc.report.Words;
import org.mixloc.sweep.Experiment;
import org.mixloc.sweep.Measure;
import org.mixloc.sweep.Sweep;
import org.mixloc.sweep.SweepRow;
import org.mixloc.sweep.SweepRun;

/** Shows a sweep's progress: a line for each finished run, and on a terminal the current one. */
final class SweepLines implements Sweep.Listener {
  private final Terminal terminal;
  private final List<String> varying;
  private final int total;
  private int number;
  private volatile String current = "";

  SweepLines(Terminal terminal, Experiment experiment, int pending) {
    this.terminal = terminal;
    this.varying = experiment.varying();
    this.total = experiment.trials().size();
    this.number = total - pending;
    if (number > 0) {
      terminal.line(
          "resuming: " + number + " of " + total + " runs are done; --fresh would repeat them");
    }
  }

  @Override
  public void started(SweepRun trial) {
    StringJoiner text = new StringJoiner(", ", "[" + ++number + "/" + total + "] ", "");
    if (!varying.isEmpty()) {
      text.add(Experiment.describe(trial, varying));
    }
    current = text.add("seed " + trial.seed()).toString();
    terminal.status(current);
  }

  @Override
  public void progressed(Progress report) {
    terminal.status(current + ": round " + Words.count(report.round()) + ", " + report.phase());
  }

  @Override
  public void finished(SweepRow outcome) {
    StringJoiner text = new StringJoiner(", ", current + ": ", "");
    if (!outcome.converged()) {
      text.add(outcome.stop() + " (" + outcome.cause() + ")");
    }
    Function<Measure, Optional<Double>> value =
        measure -> Optional.ofNullable(outcome.measured().get(measure));
    value
        .apply(Measure.LOCALIZED_SHARE)
        .ifPresent(share -> text.add(Words.number(Math.floor(1000 * share) / 10) + "% localized"));
    value.apply(Measure.RMSE).ifPresent(rmse -> text.add("RMSE " + Words.number(rmse)));
    value.apply(Measure.SECONDS).ifPresent(seconds -> text.add(Words.number(seconds) + " s"));
    terminal.line(text.toString());
  }
}
