package org.mixloc.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.SideHint;

/** The choices for one run. Immutable: start from {@link #defaults()} and change what you need. */
public final class SolveOptions {
  /** Each JVM takes some hundred megabytes, so more than this on one machine is a slip. */
  private static final int MOST_JVMS = 64;

  private Method method = Method.AUTO;
  private Engine engine = Engine.ACTORS;
  private int jvms = 1;
  private String faults = "";
  private long seed = 1;
  private @Nullable Duration timeout;
  private Side side = Side.UNKNOWN;
  private boolean anchorFree;
  private @Nullable Path checkpoint;
  private boolean robust = true;
  private RangeBias rangeBias = RangeBias.AUTO;
  private boolean residuals;
  private boolean fineCovariance = true;

  private SolveOptions() {}

  /** {@code auto} on the actors of one JVM, with no faults and no time limit. */
  public static SolveOptions defaults() {
    return new SolveOptions();
  }

  public Method method() {
    return method;
  }

  public SolveOptions withMethod(Method value) {
    return changed(copy -> copy.method = value);
  }

  public Engine engine() {
    return engine;
  }

  public SolveOptions withEngine(Engine value) {
    return changed(copy -> copy.engine = value);
  }

  public int jvms() {
    return jvms;
  }

  /** Runs on a cluster of this many JVMs on this machine, the caller's among them. */
  public SolveOptions withJvms(int value) {
    if (value < 1 || value > MOST_JVMS) {
      throw new InputException(
          "the number of JVMs is " + value + "; it must be from 1 to " + MOST_JVMS);
    }
    return changed(copy -> copy.jvms = value);
  }

  public String faults() {
    return faults;
  }

  /** Injects faults, given in the short form, such as {@code loss=0.2,delay=1ms..20ms}. */
  public SolveOptions withFaults(String value) {
    String checked = FaultParser.parse(value).text();
    return changed(copy -> copy.faults = checked);
  }

  /** Injects the faults in a file: terms of the short form, one or more a line. */
  public SolveOptions withFaults(Path file) {
    return withFaults(FaultParser.shortForm(file));
  }

  public long seed() {
    return seed;
  }

  /** Seeds every random choice. */
  public SolveOptions withSeed(long value) {
    return changed(copy -> copy.seed = value);
  }

  public Optional<Duration> timeout() {
    return Optional.ofNullable(timeout);
  }

  /** Stops after this much real time, with the best so far. */
  public SolveOptions withTimeout(Duration value) {
    if (value.isNegative() || value.isZero()) {
      throw new InputException("the time-out is " + value.toMillis() + " ms; it must be positive");
    }
    return changed(copy -> copy.timeout = value);
  }

  public Side side() {
    return side;
  }

  /** Settles the mirror image that flat anchors leave open. */
  public SolveOptions withSide(Side value) {
    return changed(copy -> copy.side = value);
  }

  public boolean anchorFree() {
    return anchorFree;
  }

  /** Ignores anchors and finds the shape, in a frame of its own. */
  public SolveOptions withAnchorFree(boolean value) {
    return changed(copy -> copy.anchorFree = value);
  }

  public Optional<Path> checkpoint() {
    return Optional.ofNullable(checkpoint);
  }

  /**
   * Saves progress in this folder, and goes on from what it holds. A checkpoint that is damaged, or
   * was made with another network or other options, ends the run with an {@link InputException}.
   */
  public SolveOptions withCheckpoint(Path folder) {
    return changed(copy -> copy.checkpoint = folder);
  }

  public boolean robust() {
    return robust;
  }

  /**
   * With {@code false}, {@code auto} is plain least squares by the given sigmas: it rejects no row,
   * doubts no anchor, and seeks no bias unless one is named.
   */
  public SolveOptions withRobust(boolean value) {
    return changed(copy -> copy.robust = value);
  }

  public RangeBias rangeBias() {
    return rangeBias;
  }

  /** Says which bias of the distances {@code auto} is to fit. */
  public SolveOptions withRangeBias(RangeBias value) {
    return changed(copy -> copy.rangeBias = value);
  }

  public boolean residuals() {
    return residuals;
  }

  /**
   * Has {@code auto} give {@link Result#fittedRows}, which are then written as {@code
   * residuals.csv}.
   */
  public SolveOptions withResiduals(boolean value) {
    return changed(copy -> copy.residuals = value);
  }

  public boolean fineCovariance() {
    return fineCovariance;
  }

  /**
   * With {@code false}, even a small network keeps the few samples of its errors that a large one
   * has. That saves the time and the messages of some hundred more.
   */
  public SolveOptions withFineCovariance(boolean value) {
    return changed(copy -> copy.fineCovariance = value);
  }

  RunSettings settings() {
    Protocol protocol =
        switch (method) {
          case AUTO -> Protocol.AUTO;
          case LAW -> Protocol.LAW;
          case SEQUENTIAL -> Protocol.SEQUENTIAL;
        };
    SideHint hint =
        switch (side) {
          case UNKNOWN -> SideHint.UNKNOWN;
          case ABOVE -> SideHint.ABOVE;
          case BELOW -> SideHint.BELOW;
        };
    return new RunSettings(
        protocol,
        engine == Engine.SIM,
        jvms,
        FaultParser.parse(faults),
        seed,
        timeout,
        new AutoOptions(
            hint, robust, BiasChoice.valueOf(rangeBias.name()), residuals, fineCovariance),
        anchorFree,
        checkpoint);
  }

  private SolveOptions changed(Consumer<SolveOptions> change) {
    SolveOptions copy = new SolveOptions();
    copy.method = method;
    copy.engine = engine;
    copy.jvms = jvms;
    copy.faults = faults;
    copy.seed = seed;
    copy.timeout = timeout;
    copy.side = side;
    copy.anchorFree = anchorFree;
    copy.checkpoint = checkpoint;
    copy.robust = robust;
    copy.rangeBias = rangeBias;
    copy.residuals = residuals;
    copy.fineCovariance = fineCovariance;
    change.accept(copy);
    return copy;
  }
}
