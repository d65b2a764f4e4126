package org.mixloc.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.NetworkFiles;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that name a network's files, for every command that reads one. */
final class NetworkInput {
  @Parameters(
      arity = "0..1",
      paramLabel = "NETWORK",
      description =
          "A folder with anchors.csv, measurements.csv and perhaps truth.csv; or one workbook, log or GNU Gama .gkf file. Any file may be gzipped, or - for standard input.")
  private @Nullable Path folder;

  @Option(
      names = "--anchors",
      paramLabel = "FILE",
      description = "The anchors: id,x,y,z or id,lat,lon,alt.")
  private @Nullable Path anchors;

  @Option(
      names = "--measurements",
      paramLabel = "FILE",
      description =
          "The measurements: from,to,to2,kind,value,x,y,z,sigma, or plain from,to,distance.")
  private @Nullable Path measurements;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "True positions, for scoring alone: id,x,y,z.")
  private @Nullable Path truth;

  @Option(
      names = "--guess",
      paramLabel = "FILE",
      description =
          "Rough positions, such as an earlier positions.csv: a start, and a choice between places that tie.")
  private @Nullable Path guess;

  @Option(
      names = "--height",
      paramLabel = "Z",
      description = "Every free node is at this height, or altitude.")
  private @Nullable Double height;

  @Mixin private ReadingChoices reading = new ReadingChoices();

  @Option(
      names = "--dimension",
      paramLabel = "2|3",
      description = "Needed only where no file has coordinates to tell it by.")
  private @Nullable Integer dimension;

  NetworkFiles files() {
    NetworkFiles files = folder == null ? NetworkFiles.none() : NetworkFiles.in(folder);
    files = anchors == null ? files : files.withAnchors(anchors);
    files = measurements == null ? files : files.withMeasurements(measurements);
    files = truth == null ? files : files.withTruth(truth);
    files = guess == null ? files : files.withGuess(guess);
    files = height == null ? files : files.withHeight(height);
    files = dimension == null ? files : files.withDimension(dimension);
    return reading.applyTo(files);
  }

  /** A short name for the network: that of its folder, or else of its first file. */
  String name() {
    return Stream.of(folder, measurements, anchors)
        .filter(Objects::nonNull)
        .map(path -> path.toAbsolutePath().normalize().getFileName())
        .filter(Objects::nonNull)
        .map(Path::toString)
        .map(name -> name.equals("-") ? "standard input" : name)
        .findFirst()
        .orElse("network");
  }
}
