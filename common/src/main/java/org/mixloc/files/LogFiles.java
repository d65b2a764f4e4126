package org.mixloc.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.DwmLog;
import org.mixloc.files.source.LiveText;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.files.source.TextFile;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.log.TimeSpelling;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/**
 * A network's files as a log. Its measurements are read by the same tables as those of a solve, but
 * handed on moment by moment. A file is checked whole before that; a pipe is read as it arrives.
 */
public final class LogFiles implements ReadingLog {

  /** The checks of units and angles look at this many of a file's first rows. */
  private static final int CHECKED_ROWS = 2_000;

  private final SiteFiles site;
  private final @Nullable LiveRows live;
  private final MeasurementsFile measurements;

  private final LogMoments.Source source;
  private final boolean hasOwnAnchors;

  private LogFiles(NetworkFiles files, SourceFiles sources) {

    Vocabulary vocabulary = new Vocabulary(files.columns(), Set.of());
    ReadAttempt attempt = new ReadAttempt(files, sources, vocabulary, null);
    Findings findings = attempt.findings;
    Path input = attempt.finder.locate(TableFinder.Role.MEASUREMENTS).orElse(null);
    LiveText pipe = input == null ? null : sources.live(input).orElse(null);
    if (input != null && pipe != null) {
      sources.settle(input, pipe);
      LiveRows.awaitHeader(
          pipe, MeasurementsFile.search(anchorIds(attempt, vocabulary), vocabulary));
      sources.settle(input, pipe);
    }
    site = new SiteFiles(files, sources, attempt, vocabulary);
    NetworkTables tables = site.tables;
    measurements = tables.measurements().orElseThrow();
    if (pipe == null && !measurements.layout().header().has(Column.TIME)) {
      throw new InputException(
          measurements
              .table()
              .atHeader(
                  "no column holds the time; add 'time', name one with --columns time=NAME, or use solve"));
    }
    source = new LogMoments.Source(measurements, site.dimension, site.earth);
    hasOwnAnchors =
        attempt.finder.locate(TableFinder.Role.ANCHORS).equals(Optional.ofNullable(input));
    IdIndex ids = tables.anchors().map(PointsFile::index).orElse(new IdIndex(List.of()));
    live =
        pipe == null
            ? null
            : new LiveRows(pipe, source, sheet -> sourceOf(sheet, ids, vocabulary, files));
    if (live == null) {
      check(findings);
      tables.reportUnused(site.dimension, findings);
    } else {
      // A first row that cannot be split is reported in its turn.
      new Findings()
          .attempt(() -> measurements.table().first(row -> true))
          .flatMap(row -> row)
          .ifPresent(row -> noteFirstTime(row, findings));
    }
    site.complete(pipe == null ? null : measurements.table().file());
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
    return site.site();
  }

  @Override
  public KnownPaths anchors() {
    return site.anchors();
  }

  @Override
  public KnownPaths truth() {
    return site.truth();
  }

  @Override
  public boolean isLive() {
    return live != null;
  }

  @Override
  public boolean hasBodies() {
    Header header = measurements.layout().header();
    return header.has(Column.YAW) || header.has(Column.QW);
  }

  @Override
  public String spell(double seconds) {
    return (live == null ? source.clock().spelling() : live.spelling())
        .orElse(TimeSpelling.SECONDS)
        .spell(seconds);
  }

  @Override
  public List<String> read(Sink sink) {
    Findings findings = live == null ? new Findings() : new Findings(sink::skipped);
    LogMoments moments = new LogMoments(site.builder(), sink, findings);
    if (live != null) {
      live.read(moments, hasOwnAnchors ? site.site() : null, findings);
      return findings.warnings();
    }
    measurements.table().forEach(row -> moments.add(source, row, Double.NaN));
    findings.throwFaults();
    moments.flush();
    return List.of();
  }

  @Override
  public void close() {
    site.close();
  }

  @Override
  public Map<String, Point> guesses() {
    return site.guesses();
  }

  @Override
  public boolean statesDimension() {
    return site.statesDimension();
  }

  @Override
  public String impliedId() {
    boolean unnamed = !measurements.layout().header().has(Column.FROM);
    return unnamed || measurements.table().file().sheet().equals(DwmLog.SHEET) ? DwmLog.TAG : "";
  }

  /**
   * The ids that a pipe's columns may be named for. What is wrong with their file is said later.
   */
  private static IdIndex anchorIds(ReadAttempt attempt, Vocabulary vocabulary) {
    Findings aside = new Findings();
    return attempt
        .finder
        .points(TableFinder.Role.ANCHORS, vocabulary, aside)
        .flatMap(file -> aside.attempt(file::index))
        .orElse(new IdIndex(List.of()));
  }

  private LogMoments.Source sourceOf(
      TextFile sheet, IdIndex ids, Vocabulary vocabulary, NetworkFiles files) {
    HeaderSearch search = MeasurementsFile.search(ids, vocabulary);
    Table table = search.find(sheet).orElseThrow(() -> search.refusal(sheet));
    MeasurementsFile file = new MeasurementsFile(table, ids, vocabulary, files, new Findings());
    site.unit.ifPresent(file.units()::convertTo);
    return new LogMoments.Source(file, site.dimension, site.earth);
  }

  /** Says how a pipe's times will be taken, where its first row leaves a doubt. */
  private void noteFirstTime(Row row, Findings findings) {
    String name = measurements.table().file().name();
    Header header = measurements.layout().header();
    LogClock clock = new LogClock(measurements.table(), header.place(Column.TIME));
    if (clock.isMissing(row) || header.name(Column.TIME).equals(DwmLog.COUNTED_TIME)) {
      findings.note(name + ": its rows state no time, so each has that of its arrival");
    } else if (!Double.isNaN(clock.secondsOrNan(row))) {
      clock.report(name, findings);
    }
  }

  /** Reads every row and keeps none, but for the first, in which it looks for a wrong unit. */
  private void check(Findings findings) {
    NetworkBuilder builder = site.anchored();
    Optional<PointsFile> anchors = site.tables.anchors();
    List<Network> first = new ArrayList<>();
    LogMoments.Source own = new LogMoments.Source(measurements, site.dimension, site.earth);
    long[] rows = {0};
    own.table()
        .read(
            findings,
            row -> {
              own.clock().read(row);
              own.pass().add(row, builder);
              if (++rows[0] % CHECKED_ROWS == 0) {
                if (first.isEmpty()) {
                  first.add(builder.build());
                }
                builder.clear();
              }
            });
    own.pass().report(findings);
    findings.throwFaults();
    Network sample = first.isEmpty() ? builder.build() : first.get(0);
    String name = measurements.table().file().name();
    if (rows[0] == 0) {
      throw new InputException(name + ": there is no usable reading under the header; add some");
    }
    own.clock().report(name, findings);
    AngleUnits.check(sample, own.pass().angles(), name, findings);
    if (sample.anchorCount() > 0 && anchors.isPresent()) {
      new LengthUnits(sample, anchors.get().table().file().name(), site.unit, findings).check();
    }
    findings.throwFaults();
  }
}
