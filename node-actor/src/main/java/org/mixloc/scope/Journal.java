package org.mixloc.scope;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.WordCodec;

/** What an island's script tells the run besides its steps, and how many rounds it has had. */
public final class Journal {
  /** A method that may never settle is given up after so many rounds or updates. */
  public static final long MOST_ROUNDS = 5_000_000;

  private static final long FIRST_PAUSE_MICROS = 500;

  private final List<String> warnings = new ArrayList<>();
  private String phase = "start";
  private OptionalDouble residual = OptionalDouble.empty();
  private int rounds;
  private long updates;
  private long newUpdates;
  private long betweenLooksMicros = FIRST_PAUSE_MICROS;
  private long pauseMicros;
  private @Nullable Bookmark reached;

  /** Goes back to a milestone. */
  public void returnTo(Bookmark bookmark) {
    phase = bookmark.phase();
    rounds = bookmark.rounds();
    updates = bookmark.updates();
    warnings.clear();
    warnings.addAll(bookmark.warnings());
  }

  /** Says that the script could go on from this record and from what its nodes would save now. */
  public void reach(Record milestone) {
    reached = new Bookmark(WordCodec.encode(milestone), phase, rounds, updates, warnings());
  }

  /** The milestone that was reached since the last call, if one was. */
  public @Nullable Bookmark takeBookmark() {
    Bookmark latest = reached;
    reached = null;
    return latest;
  }

  /** Names what the nodes do from now on. */
  public void phase(String name) {
    residual = name.equals(phase) ? residual : OptionalDouble.empty();
    phase = name;
  }

  public String phase() {
    return phase;
  }

  /** Notes the phase's measure of what is left to do. */
  public void residual(double value) {
    residual = OptionalDouble.of(value);
  }

  /** That measure, if there has been a new one since the last call. */
  public OptionalDouble takeResidual() {
    OptionalDouble latest = residual;
    residual = OptionalDouble.empty();
    return latest;
  }

  /** Adds a line to the run's warnings. */
  public void warn(String warning) {
    warnings.add(warning);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public void countRound() {
    rounds++;
  }

  public int rounds() {
    return rounds;
  }

  /** Notes how many updates a free-running node has made so far, on average. */
  public void updates(long mean) {
    newUpdates = mean - updates;
    updates = mean;
  }

  public long updates() {
    return updates;
  }

  /**
   * Gives free-running nodes time before the next step: for about 2% of their updates so far,
   * however fast they are.
   */
  public void pauseUntilNextLook() {
    betweenLooksMicros =
        newUpdates > 4 + updates / 50
            ? Math.max(1, betweenLooksMicros * 2 / 3)
            : betweenLooksMicros * 3 / 2 + 1;
    pauseMicros = betweenLooksMicros;
  }

  public long takePause() {
    long asked = pauseMicros;
    pauseMicros = 0;
    return asked;
  }
}
