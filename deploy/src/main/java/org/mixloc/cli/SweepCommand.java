package org.mixloc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mixloc.report.Origin;
import org.mixloc.report.SweepPage;
import org.mixloc.report.Words;
import org.mixloc.sweep.Experiment;
import org.mixloc.sweep.Sweep;
import org.mixloc.sweep.SweepFigures;
import org.mixloc.sweep.SweepRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mixloc sweep}. */
@Command(
    name = "sweep",
    description = {
      "Run an experiment: a grid of sizes, noise, methods, faults, JVM counts and seeds.",
      "Writes sweep.csv, a row a run, curves.csv, sweep.html and each plot as SVG. The same command resumes a sweep that was cut short."
    },
    footer = {
      "",
      "Exit codes: 0 every run gave a result; 3 some failed; 4 interrupted;",
      "2 bad usage or input; 1 a bug.",
      "",
      "Example:",
      "  mixloc sweep experiments/loss.conf",
      "",
      "A whole experiment (docs/experiments.md has every setting):",
      "  nodes  = [64, 216]",
      "  faults = [none, \"loss=0.3\"]",
      "  seeds  = 3"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SweepCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "The experiment, in HOCON.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. Default: mixloc-out/NAME, for a FILE called NAME.conf.")
  private @Nullable Path out;

  @Option(names = "--fresh", description = "Discard the rows that are there, and run everything.")
  private boolean fresh;

  @Override
  public Integer call() {
    Experiment experiment = Experiment.read(file);
    String name = String.valueOf(file.getFileName());
    Path folder =
        out != null ? out : Path.of("mixloc-out", name.replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    Sweep sweep = new Sweep(experiment, folder, fresh);
    try (Terminal terminal = new Terminal(command);
        Interrupts interrupts = new Interrupts(terminal).install()) {
      interrupts.stopWith(sweep::cancel);
      boolean ended = sweep.run(new SweepLines(terminal, experiment, sweep.pending().size()));
      List<SweepRow> outcomes = sweep.outcomes();
      Origin origin = new Origin(name, ShellWords.command(command), Version.number());
      SweepPage.write(experiment, outcomes, origin, folder.resolve(Sweep.PAGE));

      int figures = SweepFigures.write(experiment, outcomes, folder);
      terminal.result(SweepPage.verdict(experiment, outcomes));
      terminal.result(
          "results   " + folder.resolve(Sweep.TABLE) + ", " + folder.resolve(Sweep.PAGE));
      if (figures > 0) {
        terminal.result("figures   " + Words.count(figures, "SVG file") + " beside them");
      }
      if (!ended) {
        terminal.result("To resume, run the same command" + (fresh ? " without --fresh." : "."));
        return ExitCode.STOPPED_EARLY;
      }
      return outcomes.stream().anyMatch(SweepRow::failed) ? ExitCode.SOME_RUNS_FAILED : 0;
    }
  }
}
