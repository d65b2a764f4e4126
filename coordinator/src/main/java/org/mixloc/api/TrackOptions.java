package org.mixloc.api;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;
import org.mixloc.tracking.TrackSettings;

/** The choices for tracking. Immutable: start from {@link #defaults()} and change what you need. */
public final class TrackOptions {
  /** The lag with which every estimate uses the whole log. */
  public static final Duration WHOLE_LOG = Duration.ofNanos(Long.MAX_VALUE);

  /** Each step is smoothed a few times over in a lag, so a longer one is better the whole log. */
  private static final Duration LONGEST_LAG = Duration.ofMinutes(10);

  private static final Duration LEAST_INTERVAL = Duration.ofMillis(1);

  private final SolveOptions solve;
  private final @Nullable Duration every;
  private final Duration lag;
  private final double acceleration;
  private final Set<String> still;

  private TrackOptions(
      SolveOptions solve,
      @Nullable Duration every,
      Duration lag,
      double acceleration,
      Set<String> still) {
    this.still = still;
    this.solve = solve;
    this.every = every;
    this.lag = lag;
    this.acceleration = acceleration;
  }

  /** No lag, with the interval and the acceleration chosen from the data. */
  public static TrackOptions defaults() {
    return new TrackOptions(SolveOptions.defaults(), null, Duration.ZERO, Double.NaN, Set.of());
  }

  public SolveOptions solveOptions() {
    return solve;
  }

  /**
   * The engine, faults, seed, time-out, side, robustness, range bias and residuals, as for a solve.
   */
  public TrackOptions withSolveOptions(SolveOptions value) {
    return new TrackOptions(value, every, lag, acceleration, still);
  }

  public Optional<Duration> every() {
    return Optional.ofNullable(every);
  }

  /**
   * The time between estimates. By default it is 100 ms, or the readings' own interval if longer.
   */
  public TrackOptions withEvery(Duration value) {
    if (value.compareTo(LEAST_INTERVAL) < 0) {
      throw new InputException(
          "every is " + value.toNanos() / 1e6 + " ms; it must be at least 1 ms");
    }
    return new TrackOptions(solve, value, lag, acceleration, still);
  }

  public Duration lag() {
    return lag;
  }

  /** Lets an estimate use, and so wait for, readings up to this much later than its time. */
  public TrackOptions withLag(Duration value) {
    if (value.isNegative() || (value.compareTo(LONGEST_LAG) > 0 && !value.equals(WHOLE_LOG))) {
      throw new InputException(
          "the lag is " + value.toMillis() / 1e3 + " s; it must be from 0 to 10 minutes, or all");
    }
    return new TrackOptions(solve, every, value, acceleration, still);
  }

  public OptionalDouble acceleration() {
    return Double.isNaN(acceleration) ? OptionalDouble.empty() : OptionalDouble.of(acceleration);
  }

  /**
   * By about how much a velocity changes in a second, on each axis; 0 for nodes that stand still.
   */
  public TrackOptions withAcceleration(double value) {
    if (!(value >= 0 && value <= 1e30)) {
      throw new InputException("the acceleration is " + value + "; give 0 or a positive number");
    }
    return new TrackOptions(solve, every, lag, value, still);
  }

  public Set<String> still() {
    return still;
  }

  /** Free nodes that do not move, such as anchors that a walk is to survey. */
  public TrackOptions withStill(Collection<String> ids) {
    return new TrackOptions(solve, every, lag, acceleration, Set.copyOf(ids));
  }

  TrackSettings settings() {
    return new TrackSettings(
        solve.settings(),
        every == null ? Double.NaN : every.toNanos() / 1e9,
        lag.equals(WHOLE_LOG) ? Double.POSITIVE_INFINITY : lag.toNanos() / 1e9,
        acceleration,
        still);
  }
}
