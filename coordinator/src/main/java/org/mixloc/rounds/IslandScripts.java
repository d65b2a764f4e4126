package org.mixloc.rounds;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Script;
import org.mixloc.protocol.ScriptCursor;
import org.mixloc.protocol.Step;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Steps;
import org.mixloc.scope.Bookmark;
import org.mixloc.scope.Conclusion;
import org.mixloc.scope.Island;
import org.mixloc.scope.Journal;

/**
 * Runs one script for each island, all in the same rounds. A round carries each island's own next
 * step and brings back its own sum, so an island gets the answer that it would get alone.
 */
public final class IslandScripts {
  private static final class Running {
    final int number;
    final Island island;
    ScriptCursor<Conclusion> cursor;

    Running(int number, Island island, Script<Conclusion> script) {
      this.number = number;
      this.island = island;
      cursor = new ScriptCursor<>(script);
    }

    Journal journal() {
      return island.journal();
    }
  }

  private final Rounds rounds;
  private final Milestones milestones;
  private final Recorder recorder;
  private final Consumer<Outcome> outcomes;
  private long updates;

  /** Each node's outcome goes to {@code outcomes} as soon as it has concluded. */
  public IslandScripts(
      Rounds rounds, Milestones milestones, Recorder recorder, Consumer<Outcome> outcomes) {
    this.milestones = milestones;
    this.rounds = rounds;
    this.recorder = recorder;
    this.outcomes = outcomes;
  }

  /** Runs the epoch's islands, the largest first, to their ends, and gives what each concluded. */
  public List<Conclusion> run(List<Island> islands, List<Script<Conclusion>> scripts) {
    List<Running> all =
        IntStream.range(0, islands.size())
            .mapToObj(number -> new Running(number, islands.get(number), scripts.get(number)))
            .toList();
    List<Running> running = new ArrayList<>(all);
    updates = all.stream().mapToLong(one -> one.journal().updates()).max().orElse(0);
    while (!running.isEmpty()) {
      record(running);
      passMilestones(running);
      advance(running, all.size());
      running.stream()
          .filter(IslandScripts::hasEnded)
          .forEach(ended -> ended.journal().warnings().forEach(recorder::warn));
      running.removeIf(IslandScripts::hasEnded);
    }
    return all.stream().map(ended -> ended.cursor.result()).toList();
  }

  private void passMilestones(List<Running> running) {
    Map<Integer, Bookmark> reached = new HashMap<>();
    for (Running one : running) {
      Bookmark bookmark = one.journal().takeBookmark();
      if (bookmark != null) {
        reached.put(one.number, bookmark);
      }
    }
    if (!reached.isEmpty()
        && milestones.save(reached, reached.containsKey(running.get(0).number))) {
      for (Running one : running) {
        Bookmark bookmark = reached.get(one.number);
        if (bookmark != null) {
          one.cursor = new ScriptCursor<>(milestones.resume(one.island, bookmark));
        }
      }
    }
  }

  private void advance(List<Running> running, int islands) {
    @Nullable Step<?, ?>[] steps = new Step<?, ?>[islands];
    running.forEach(one -> steps[one.number] = one.cursor.step());
    Map<Integer, List<Reduction<?>>> sums = new HashMap<>();
    List<PartReport> reports = rounds.run(new Steps(steps));
    for (PartReport report : reports) {
      report
          .sums()
          .forEach(
              (island, sum) -> sums.computeIfAbsent(island, unused -> new ArrayList<>()).add(sum));
      report.outcomes().forEach(outcomes);
    }
    long most = updates;
    for (Running one : running) {
      one.journal().countRound();
      List<Reduction<?>> shares = sums.get(one.number);
      one.cursor.resume(
          shares == null ? requireNonNull(steps[one.number]).none() : Reduction.total(shares));
      most = Math.max(most, one.journal().updates());
    }
    rounds.finish(reports, most - updates);
    updates = most;
  }

  /** The run's progress is that of the largest island that is still at work. */
  private void record(List<Running> running) {
    Journal leading = running.get(0).journal();
    recorder.phase(leading.phase());
    leading.takeResidual().ifPresent(recorder::residual);
    running.stream()
        .mapToLong(one -> one.journal().takePause())
        .filter(micros -> micros > 0)
        .min()
        .ifPresent(rounds::pause);
  }

  private static boolean hasEnded(Running one) {
    return one.cursor.step() == null;
  }
}
