package org.mixloc.api;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.plan.Study;
import org.mixloc.plugin.loading.Plugins;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.stage.AutoOptions;
import org.mixloc.stage.BiasChoice;
import org.mixloc.stage.CovarianceChoice;
import org.mixloc.stage.SideHint;

/** The choices for one run. Immutable: start from {@link #defaults()} and change what you need. */
public final class SolveOptions {
  /** Each JVM takes some hundred megabytes, so more than this on one machine is a slip. */
  private static final int MOST_JVMS = 64;

  private String method = Method.AUTO.label();
  private Map<String, Double> parameters = Map.of();
  private long maxRounds = Long.MAX_VALUE;
  private int trace;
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
  private CovarianceChoice covariance = CovarianceChoice.AUTO;

  private SolveOptions() {}

  /** {@code auto} on the actors of one JVM, with no faults and no time limit. */
  public static SolveOptions defaults() {
    return new SolveOptions();
  }

  /**
   * One of our methods.
   *
   * @throws IllegalStateException if a plug-in's was chosen; {@link #methodName} serves for both
   */
  public Method method() {
    return ourMethod()
        .orElseThrow(() -> new IllegalStateException("'" + method + "' is a plug-in's method"));
  }

  /** The name that {@code --method} takes. */
  public String methodName() {
    return method;
  }

  public SolveOptions withMethod(Method value) {
    return changed(copy -> copy.method = value.label());
  }

  /** Those of our methods, and then those of the plug-ins. */
  public static List<String> methodNames() {
    return Stream.concat(
            Arrays.stream(Method.values()).map(Method::label), Plugins.methodNames().stream())
        .toList();
  }

  /** Chooses one of our methods, or a plug-in's, by its name. */
  public SolveOptions withMethodName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    List<String> known = methodNames();
    if (!known.contains(lower)) {
      throw new InputException(
          "--method is '%s', but must be one of %s; a plug-in's needs --plugin"
              .formatted(name, String.join(", ", known)));
    }
    return changed(copy -> copy.method = lower);
  }

  /** Every parameter that the method has, as it was set or by default. */
  public Map<String, Double> parameters() {
    Map<String, Double> all = new TreeMap<>(protocol().parameters(method));
    all.replaceAll(parameters::getOrDefault);
    return Collections.unmodifiableMap(all);
  }

  /** Sets a parameter of the method. A run refuses one that its method lacks. */
  public SolveOptions withParameter(String key, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(key + " is " + value + "; give a finite number");
    }
    Map<String, Double> more = new TreeMap<>(parameters);
    more.put(key, value);
    return changed(copy -> copy.parameters = more);
  }

  /** The same from text: a number, or {@code true} for 1 and {@code false} for 0. */
  public SolveOptions withParameter(String key, String value) {
    int truth = List.of("false", "true").indexOf(value.toLowerCase(Locale.ROOT));
    try {
      return withParameter(key, truth >= 0 ? truth : new BigDecimal(value).doubleValue());
    } catch (NumberFormatException notANumber) {
      throw new InputException(key + " is '" + value + "'; give a number, true or false");
    }
  }

  public OptionalLong maxRounds() {
    return maxRounds == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(maxRounds);
  }

  /** Stops after this many rounds, with the estimates as they are. */
  public SolveOptions withMaxRounds(long value) {
    if (value < 1) {
      throw new InputException("the most rounds are " + value + "; give at least 1");
    }
    return changed(copy -> copy.maxRounds = value);
  }

  public OptionalInt trace() {
    return trace == 0 ? OptionalInt.empty() : OptionalInt.of(trace);
  }

  /** Has the run keep {@link Result#trace}: every free node's estimate at every so many rounds. */
  public SolveOptions withTrace(int rounds) {
    if (rounds < 1) {
      throw new InputException("the trace is every " + rounds + " rounds; give at least 1");
    }
    return changed(copy -> copy.trace = rounds);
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

  /** Whether a small network works its covariances out again at the final fit. */
  public boolean fineCovariance() {
    return covariance != CovarianceChoice.ROUGH;
  }

  /**
   * By default a small network draws enough samples of its errors to put each sigma within about a
   * tenth. With {@code true} its covariances are exact, or good to a few per cent. With {@code
   * false} it keeps the few samples that a large one has, which saves time and messages.
   */
  public SolveOptions withFineCovariance(boolean value) {
    return changed(
        copy -> copy.covariance = value ? CovarianceChoice.FINE : CovarianceChoice.ROUGH);
  }

  private Optional<Method> ourMethod() {
    return Arrays.stream(Method.values()).filter(ours -> ours.label().equals(method)).findFirst();
  }

  private Protocol protocol() {
    return ourMethod().map(ours -> Protocol.valueOf(ours.name())).orElse(Protocol.PLUGIN);
  }

  RunSettings settings() {
    Protocol protocol = protocol();
    SideHint hint = SideHint.valueOf(side.name());
    return new RunSettings(
        protocol,
        engine == Engine.SIM,
        jvms,
        FaultParser.parse(faults),
        seed,
        timeout,
        new AutoOptions(hint, robust, BiasChoice.valueOf(rangeBias.name()), residuals, covariance),
        anchorFree,
        checkpoint,
        new Study(protocol == Protocol.PLUGIN ? method : "", parameters, maxRounds, trace));
  }

  private SolveOptions changed(Consumer<SolveOptions> change) {
    SolveOptions copy = new SolveOptions();
    copy.method = method;
    copy.parameters = parameters;
    copy.maxRounds = maxRounds;
    copy.trace = trace;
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
    copy.covariance = covariance;
    change.accept(copy);
    return copy;
  }
}
