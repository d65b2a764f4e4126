package org.mixloc.sweep;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Check;
import org.mixloc.api.Mixloc;
import org.mixloc.api.Progress;
import org.mixloc.api.Result;
import org.mixloc.api.ResultFiles;
import org.mixloc.api.Run;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.TrackLog;
import org.mixloc.api.Tracker;
import org.mixloc.figure.TraceFigures;
import org.mixloc.files.OutputFolder;
import org.mixloc.network.Network;

/** Runs the trials of an experiment that its folder does not hold yet, and saves after each. */
public final class Sweep {
  public static final String TABLE = "sweep.csv";
  private static final String CURVES = "curves.csv";
  public static final String PAGE = "sweep.html";

  /** Follows a sweep. */
  public interface Listener {
    void started(SweepRun trial);

    void progressed(Progress report);

    void finished(SweepRow outcome);
  }

  private final Experiment experiment;
  private final Path folder;

  /** Rows that the grid no longer asks for stay in the table, so that no work is lost. */
  private final Map<SweepRun, SweepRow> table = new LinkedHashMap<>();

  private final Map<SweepRun, OptionalDouble> bounds = new HashMap<>();
  private volatile boolean cancelled;
  private volatile Runnable stopRunning = () -> {};

  /** Takes up what the folder holds, unless the sweep is to be fresh. */
  public Sweep(Experiment experiment, Path folder, boolean fresh) {
    this.experiment = experiment;
    this.folder = folder;
    OutputFolder.prepare(folder, List.of(TABLE, CURVES, PAGE), List.of(experiment.file()));
    if (!fresh) {
      SweepTable.read(folder.resolve(TABLE))
          .forEach(outcome -> table.put(outcome.trial(), outcome));
      Set<SweepRun> done = new HashSet<>(table.keySet());
      pending().forEach(done::remove);
      Map<SweepRun, List<CurvePoint>> curves = CurveTable.read(folder.resolve(CURVES), done);
      table.replaceAll((trial, row) -> row.with(curves.getOrDefault(trial, List.of())));
    }
  }

  /** The trials still to run. One that failed is tried again, since its cause may be cured. */
  public List<SweepRun> pending() {
    return experiment.trials().stream().filter(trial -> !isDone(table.get(trial))).toList();
  }

  /** The grid's rows so far. */
  public List<SweepRow> outcomes() {
    return experiment.trials().stream().map(table::get).filter(Objects::nonNull).toList();
  }

  /** Returns whether it ran to the end, rather than being cancelled. */
  public boolean run(Listener listener) {
    OutputFolder.remove(folder.resolve(PAGE));
    save();
    CurveTable curves =
        new CurveTable(
            folder.resolve(CURVES), SweepTable.factors(experiment, table.values()), table.values());
    for (SweepRun trial : pending()) {
      if (cancelled) {
        return false;
      }
      listener.started(trial);
      SweepRow outcome = attempt(trial, listener);
      if (cancelled && !outcome.converged()) {
        return false;
      }
      curves.append(outcome);
      table.put(trial, outcome);
      save();
      listener.finished(outcome);
    }
    return true;
  }

  /** Stops soon, from any thread. The run that is cut short is not recorded. */
  public void cancel() {
    cancelled = true;
    stopRunning.run();
  }

  private boolean isDone(@Nullable SweepRow outcome) {
    return outcome != null
        && !outcome.failed()
        && (!experiment.bound()
            || outcome.trial().tracks()
            || outcome.measured().containsKey(Measure.BOUND));
  }

  private SweepRow attempt(SweepRun trial, Listener listener) {
    try {
      if (trial.tracks()) {
        return track(trial);
      }
      Network network = trial.network(Experiment.homeOf(experiment.file()));
      OptionalDouble bound =
          experiment.bound()
              ? bounds.computeIfAbsent(trial.networkPart(), part -> boundOf(network))
              : OptionalDouble.empty();
      HeapGauge heap = new HeapGauge();
      Run run = Mixloc.start(network, trial.options(), heap.andThen(listener::progressed));
      stopWith(run::cancel);
      Result result = run.await();
      if (result.options().trace().isPresent()) {
        writeTrace(trial, result);
      }
      return SweepRow.of(trial, result, heap, bound);
    } catch (RuntimeException | OutOfMemoryError failure) {
      return SweepRow.ofFailure(trial, failure);
    } finally {
      stopRunning = () -> {};
    }
  }

  private void writeTrace(SweepRun trial, Result result) {
    List<String> varying = experiment.varying();
    String stem = "trace" + experiment.suffix(trial, varying) + "_seed-" + trial.seed();
    ResultFiles.writeTrace(result, folder.resolve(stem + ".csv"));
    String subject = varying.isEmpty() ? experiment.title() : Experiment.describe(trial, varying);
    TraceFigures.write(result, subject, folder, stem);
  }

  private SweepRow track(SweepRun trial) {
    HeapGauge heap = new HeapGauge();
    try (TrackLog log = trial.log(Experiment.homeOf(experiment.file()))) {
      Tracker tracker =
          Tracker.follow(log, trial.trackOptions(), frame -> heap.sample("track"), line -> {});
      stopWith(tracker::cancel);
      return SweepRow.of(trial, tracker.await(), heap);
    }
  }

  private void stopWith(Runnable action) {
    stopRunning = action;
    if (cancelled) {
      action.run();
    }
  }

  /**
   * Zero for exact readings, and infinite where no node can be localized. The bound is local, so a
   * mirror image is no matter.
   */
  private static OptionalDouble boundOf(Network network) {
    Check check = Check.of(network, SolveOptions.defaults().withSide(Side.ABOVE));
    double bound = check.rmsBound().orElse(Double.POSITIVE_INFINITY);
    return OptionalDouble.of(check.isExact() && Double.isFinite(bound) ? 0 : bound);
  }

  private void save() {
    SweepTable.write(folder.resolve(TABLE), experiment, table.values());
  }
}
