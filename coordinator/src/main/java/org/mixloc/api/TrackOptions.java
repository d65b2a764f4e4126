package org.mixloc.api;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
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

  private SolveOptions solve = SolveOptions.defaults();
  private @Nullable Duration every;
  private Duration lag = Duration.ZERO;
  private double acceleration = Double.NaN;
  private Set<String> still = Set.of();
  private boolean devices;
  private @Nullable SwarmOptions swarm;

  private TrackOptions() {}

  /** No lag, with the interval and the acceleration chosen from the data. */
  public static TrackOptions defaults() {
    return new TrackOptions();
  }

  public SolveOptions solveOptions() {
    return solve;
  }

  /**
   * The engine, faults, seed, time-out, side, robustness, range bias and residuals, as for a solve.
   */
  public TrackOptions withSolveOptions(SolveOptions value) {
    return changed(copy -> copy.solve = value);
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
    return changed(copy -> copy.every = value);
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
    return changed(copy -> copy.lag = value);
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
    return changed(copy -> copy.acceleration = value);
  }

  public Set<String> still() {
    return still;
  }

  /** Free nodes that do not move, such as anchors that a walk is to survey. */
  public TrackOptions withStill(Collection<String> ids) {
    return changed(copy -> copy.still = Set.copyOf(ids));
  }

  /** Simulates each node as a device of a swarm, in virtual time and under the faults. */
  public TrackOptions withDevices(boolean value) {
    return changed(copy -> copy.devices = value);
  }

  /**
   * Makes the {@link Tracker} one process of a swarm. Its frames then hold only its own nodes or,
   * for an observer, everyone's. Times are seconds since 1970, and steps end by the clock.
   */
  public TrackOptions withSwarm(SwarmOptions value) {
    return changed(copy -> copy.swarm = value);
  }

  Optional<SwarmOptions> swarm() {
    return Optional.ofNullable(swarm);
  }

  TrackSettings settings() {
    return new TrackSettings(
        solve.settings(),
        every == null ? Double.NaN : every.toNanos() / 1e9,
        lag.equals(WHOLE_LOG) ? Double.POSITIVE_INFINITY : lag.toNanos() / 1e9,
        acceleration,
        still,
        devices);
  }

  private TrackOptions changed(Consumer<TrackOptions> change) {
    TrackOptions copy = new TrackOptions();
    copy.solve = solve;
    copy.every = every;
    copy.lag = lag;
    copy.acceleration = acceleration;
    copy.still = still;
    copy.devices = devices;
    copy.swarm = swarm;
    change.accept(copy);
    return copy;
  }
}
