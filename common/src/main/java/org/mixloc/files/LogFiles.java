package org.mixloc.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.LiveText;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Georeference;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/**
 * A network's files as a log. Its measurements are read by the same tables as those of a solve, but
 * handed on moment by moment. A file is checked whole before that; a pipe is read as it arrives.
 */
public final class LogFiles implements ReadingLog {
  /** A header is among the first lines. */
  private static final int MOST_TITLE_LINES = 200;

  /** The checks of units and angles look at this many of a file's first rows. */
  private static final int CHECKED_ROWS = 2_000;

  private final SourceFiles sources;
  private final List<PathsFile> pathFiles = new ArrayList<>();
  private final Map<String, Point> guesses = new HashMap<>();
  private final @Nullable LiveText live;
  private final MeasurementsFile measurements;
  private final Optional<Georeference> earth;
  private final LogClock clock;
  private final Network site;
  private final KnownPaths anchors;
  private final KnownPaths truth;

  /** The time of the rows that are being gathered, and how many those are. */
  private double time;

  private int gathered;

  private LogFiles(NetworkFiles files, SourceFiles sources) {
    this.sources = sources;
    Vocabulary vocabulary = new Vocabulary(files.columns(), true, List.of());
    ReadAttempt attempt = new ReadAttempt(files, sources, vocabulary, null, Long.MAX_VALUE);
    Findings findings = attempt.findings;
    live = attempt.finder.locate(TableFinder.Role.MEASUREMENTS).flatMap(sources::live).orElse(null);
    if (live != null) {
      awaitHeader(live, attempt, vocabulary);
    }
    NetworkTables tables = attempt.open();
    Optional<LengthUnit> unit = tables.chooseUnit(files, findings);
    int dimension = tables.dimension(files, findings);
    earth = tables.georeference(dimension, unit, findings);
    findings.throwFaults();
    measurements = tables.measurements().orElseThrow();
    int place = measurements.layout().header().place(Column.TIME);
    if (place < 0) {
      throw new InputException(
          measurements
              .table()
              .atHeader(
                  "no column holds the time; add 'time', name one with --columns time=NAME, or use solve"));
    }
    clock = new LogClock(measurements.table(), place);
    measurements.times().ignore();
    Optional<PathsFile> given =
        tables
            .anchors()
            .map(file -> new PathsFile(file.placedIn(unit, earth), true, files, findings));
    Optional<PathsFile> known =
        tables
            .truth()
            .map(file -> new PathsFile(file.placedIn(unit, earth), false, files, findings));
    NetworkBuilder builder = builder(dimension);
    given.ifPresent(
        file -> file.still().forEach((id, at) -> findings.attempt(() -> builder.anchor(id, at))));
    findings.throwFaults();
    Network places = builder.build();
    if (live == null) {
      check(builder, dimension, tables, unit, findings);
      tables.reportUnused(dimension, findings);
    }
    attempt.finder.report(findings);
    attempt
        .finder
        .points(TableFinder.Role.GUESS, vocabulary, findings)
        .ifPresent(
            file ->
                file.placedIn(unit, earth)
                    .readKnown(findings, (id, at) -> guess(id, at, files, dimension)));
    findings.throwFaults();
    site =
        RoughKnowledge.addTo(places, files, Optional.empty(), findings)
            .withWarnings(findings.warnings())
            .withProvenance(
                ReadingRecord.of(
                    places, tables, unit, earth, Optional.empty(), Set.of(), findings));
    Stream.concat(given.stream(), known.stream()).forEach(pathFiles::add);
    anchors = given.map(PathsFile::paths).orElseGet(KnownPaths::none);
    truth = known.map(PathsFile::paths).orElseGet(KnownPaths::none);
  }

  /**
   * Opens the files. For a pipe it waits until the header and a row have come.
   *
   * @throws InputException if they are missing or malformed
   */
  public static LogFiles open(NetworkFiles files) {
    SourceFiles sources = new SourceFiles(files.encoding().orElse(null), SourceFiles.MAX_BYTES);
    try {
      return new LogFiles(files, sources);
    } catch (RuntimeException failure) {
      sources.close();
      throw failure;
    }
  }

  @Override
  public Network site() {
    return site;
  }

  @Override
  public KnownPaths anchors() {
    return anchors;
  }

  @Override
  public KnownPaths truth() {
    return truth;
  }

  @Override
  public boolean isLive() {
    return live != null;
  }

  @Override
  public String spell(double seconds) {
    return clock.spelling().spell(seconds);
  }

  @Override
  public List<String> read(Sink sink) {
    NetworkBuilder builder = builder(site.dimension());
    Runnable flush =
        () -> {
          if (gathered > 0) {
            gathered = 0;
            sink.accept(time, builder.build());
            builder.clear();
          }
        };
    Findings findings = live == null ? new Findings() : new Findings(sink::skipped);
    gathered = 0;
    measurements
        .table()
        .beforeEachRow(
            row -> {
              double next = clock.read(row);
              if (next != time) {
                flush.run();
              }
              time = next;
              gathered++;
            });
    if (live != null) {
      live.follow(sink::skipped, flush);
    }
    measurements.read(builder, site.dimension(), earth, Map.of(), findings);
    findings.throwFaults();
    flush.run();
    return live == null ? List.of() : findings.warnings();
  }

  @Override
  public void close() {
    pathFiles.forEach(PathsFile::close);
    sources.close();
  }

  @Override
  public Map<String, Point> guesses() {
    return guesses;
  }

  private void guess(String id, Point given, NetworkFiles files, int dimension) {
    Point place = new Point(given.x(), given.y(), files.height().orElse(given.z()));
    // The builder refuses a bad place.
    Network.builder(dimension).guess(id, place);
    guesses.put(id, place);
  }

  private NetworkBuilder builder(int dimension) {
    NetworkBuilder builder = Network.builder(dimension);
    earth.ifPresent(axes -> builder.earth(axes.earth()));
    return builder;
  }

  private static void awaitHeader(LiveText text, ReadAttempt attempt, Vocabulary vocabulary) {
    Findings aside = new Findings();
    IdIndex ids =
        attempt
            .finder
            .points(TableFinder.Role.ANCHORS, vocabulary, aside)
            .flatMap(file -> aside.attempt(file::index))
            .orElse(new IdIndex(List.of()));
    HeaderSearch search = MeasurementsFile.search(ids, vocabulary);
    for (int line = 0; line < MOST_TITLE_LINES && text.extend(); line++) {
      if (search.find(text.text()).filter(table -> !table.nextRow().isEmpty()).isPresent()) {
        return;
      }
    }
  }

  /** Reads every row and keeps none, but for the first, in which it looks for a wrong unit. */
  private void check(
      NetworkBuilder builder,
      int dimension,
      NetworkTables tables,
      Optional<LengthUnit> unit,
      Findings findings) {
    List<Network> first = new ArrayList<>();
    LogClock own =
        new LogClock(measurements.table(), measurements.layout().header().place(Column.TIME));
    measurements
        .table()
        .beforeEachRow(
            row -> {
              double next = own.read(row);
              if (gathered++ >= CHECKED_ROWS && first.isEmpty()) {
                first.add(builder.build());
              } else if (next != time && !first.isEmpty()) {
                builder.clear();
              }
              time = next;
            });
    AngleCells angles = measurements.read(builder, dimension, earth, Map.of(), findings);
    findings.throwFaults();
    Network sample = first.isEmpty() ? builder.build() : first.get(0);
    String name = measurements.table().file().name();
    if (gathered == 0) {
      throw new InputException(name + ": there is no usable reading under the header; add some");
    }
    AngleUnits.check(sample, angles, name, findings);
    if (sample.anchorCount() > 0 && tables.anchors().isPresent()) {
      new LengthUnits(sample, tables.anchors().get().table().file().name(), unit, findings).check();
    }
    findings.throwFaults();
  }
}
