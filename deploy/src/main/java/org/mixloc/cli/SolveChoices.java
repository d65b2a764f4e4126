package org.mixloc.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Engine;
import org.mixloc.api.RangeBias;
import org.mixloc.api.Side;
import org.mixloc.api.SolveOptions;
import picocli.CommandLine.Option;

/** The options of {@code solve} that become {@link SolveOptions}. */
final class SolveChoices {
  private enum Switch {
    ON,
    OFF
  }

  private enum Fineness {
    FINE,
    ROUGH
  }

  private static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return SolveOptions.methodNames().iterator();
    }
  }

  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  @Option(
      names = "--method",
      completionCandidates = MethodNames.class,
      paramLabel = "auto|law|sequential|NAME",
      description =
          "The best we have; the paper's continuous law; its Algorithm 4; a plug-in's. Default: auto.")
  private String method = DEFAULTS.methodName();

  @Option(
      names = "--side",
      paramLabel = "above|below",
      description = "Which side of a flat set of anchors the network lies on, by z (by y in 2-D).")
  private Side side = DEFAULTS.side();

  @Option(
      names = "--anchor-free",
      description = "Use no anchors, and find the shape in a frame of its own.")
  private boolean anchorFree;

  @Option(
      names = "--robust",
      paramLabel = "on|off",
      description =
          "Off is plain least squares by the given sigmas: no row is rejected, and no bias is sought. Default: on.")
  private Switch robust = Switch.ON;

  @Option(
      names = "--range-bias",
      paramLabel = "auto|none|offset|scale|radio",
      description =
          "Unknowns in every distance: one offset, one scale, or an offset a radio. Default: auto, which takes what the data show.")
  private RangeBias rangeBias = DEFAULTS.rangeBias();

  @Option(names = "--residuals", description = "Write residuals.csv, with every row's residual.")
  private boolean residuals;

  @Option(
      names = "--covariance",
      paramLabel = "fine|rough",
      description =
          "Up to 400 free nodes, fine works sigma and covariance.csv out to a few per cent; rough is quickest. Default: sigma within about 10%%; fine with --robust off.")
  private @Nullable Fineness covariance;

  @Option(
      names = "--engine",
      paramLabel = "actors|sim",
      description = "Pekko, or the same protocol in virtual time. Default: actors.")
  private Engine engine = DEFAULTS.engine();

  @Option(
      names = "--jvms",
      paramLabel = "N",
      description =
          "Run on a cluster of N JVMs on this machine, this one among them. Default: 1, with no sockets.")
  private int jvms = DEFAULTS.jvms();

  @Option(
      names = "--faults",
      paramLabel = "SPEC|FILE",
      description =
          "Inject faults, such as loss=0.2,delay=1ms..20ms,restart=0.05@20 (@20: at round 20), or those in a file. See docs/faults.md.")
  private String faults = DEFAULTS.faults();

  @Option(names = "--seed", paramLabel = "N", description = "Of every random choice. Default: 1.")
  private long seed = DEFAULTS.seed();

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Stop after 500ms, 90s or 5m, say, and write the best so far.")
  private @Nullable Duration timeout;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description =
          "Save progress there, and go on from it when it holds this network with these options.")
  private @Nullable Path checkpoint;

  SolveOptions options() {
    SolveOptions options =
        DEFAULTS
            .withMethodName(method)
            .withSide(side)
            .withAnchorFree(anchorFree)
            .withRobust(robust == Switch.ON)
            .withRangeBias(rangeBias)
            .withResiduals(residuals)
            .withEngine(engine)
            .withJvms(jvms)
            .withSeed(seed);
    options =
        covariance == null ? options : options.withFineCovariance(covariance == Fineness.FINE);
    options =
        faultFile().isPresent()
            ? options.withFaults(faultFile().get())
            : options.withFaults(faults);
    options = checkpoint == null ? options : options.withCheckpoint(checkpoint);
    return timeout == null ? options : options.withTimeout(timeout);
  }

  /** The value of --faults, if it names a file or plainly means to. */
  Optional<Path> faultFile() {
    Path file = Path.of(faults);
    boolean meant = !faults.contains("=") && (faults.contains("/") || faults.contains("."));
    return meant || (Files.exists(file) && !Files.isDirectory(file))
        ? Optional.of(file)
        : Optional.empty();
  }
}
