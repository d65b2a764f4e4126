package org.mixloc.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.TableFinder.Role;
import org.mixloc.files.source.DwmLog;
import org.mixloc.files.source.LiveText;
import org.mixloc.files.source.TextFile;
import org.mixloc.log.TimeSpelling;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;

/**
 * A network's files as a log. Its measurements are read by the same tables as those of a solve, but
 * handed on moment by moment. A file is checked whole before that; a pipe is read as it arrives.
 */
public final class LogFiles extends SiteFiles {
  /** The checks of units and angles look at this many of a file's first rows. */
  private static final int CHECKED_ROWS = 2_000;

  private final @Nullable LiveRows live;
  private final MeasurementCells pass;
  private final Table table;
  private final boolean hasOwnAnchors;

  private LogFiles(TableFinder finder, @Nullable LiveText pipe) {
    super(finder);
    Findings findings = finder.findings;
    MeasurementsFile measurements = tables.measurements.orElseThrow();
    table = measurements.table;
    if (pipe == null && !table.has(Column.TIME)) {
      throw table.refusal(
          "no column holds the time; add 'time', name one with --columns time=NAME, or use solve");
    }
    pass = new MeasurementCells(measurements, tables);
    hasOwnAnchors = finder.locate(Role.ANCHORS).equals(finder.locate(Role.MEASUREMENTS));
    IdIndex ids = tables.anchors.map(PointsFile::index).orElse(IdIndex.NONE);
    live =
        pipe == null
            ? null
            : new LiveRows(pipe, pass, sheet -> passOver(sheet, ids, finder.vocabulary));
    if (live == null) {
      check(new MeasurementCells(measurements, tables), findings);
      tables.reportUnused();
    } else {
      // A first row that cannot be split is reported in its turn.
      new Findings()
          .attempt(() -> table.first(row -> true))
          .flatMap(row -> row)
          .ifPresent(row -> noteFirstTime(row, findings));
    }
    complete(pipe == null ? null : table.file());
  }

  /**
   * Opens the files. For a pipe it waits until the header and a row have come.
   *
   * @throws InputException if they are missing or malformed
   */
  public static LogFiles open(NetworkFiles files) {
    return open(files, false, finder -> new LogFiles(finder, awaitPipe(finder)));
  }

  @Override
  public boolean isLive() {
    return live != null;
  }

  @Override
  public boolean hasBodies() {
    return table.has(Column.YAW) || table.has(Column.QW);
  }

  @Override
  public String spell(double seconds) {
    return (live == null ? pass.clock.spelling() : live.spelling())
        .orElse(TimeSpelling.SECONDS)
        .spell(seconds);
  }

  @Override
  public List<String> read(Sink sink) {
    Findings findings = live == null ? new Findings() : new Findings(sink::skipped);
    LogMoments moments = new LogMoments(tables.builder(), sink, findings);
    if (live != null) {
      live.read(moments, hasOwnAnchors ? site() : null, findings);
      return findings.warnings();
    }
    table.forEach(row -> moments.add(pass, row, Double.NaN));
    findings.throwFaults();
    moments.flush();
    return List.of();
  }

  @Override
  public String impliedId() {
    return !table.has(Column.FROM) || table.file().sheet().equals(DwmLog.SHEET) ? DwmLog.TAG : "";
  }

  /** The measurements' pipe once its header has come; null if they are in a file. */
  private static @Nullable LiveText awaitPipe(TableFinder finder) {
    Path input = finder.locate(Role.MEASUREMENTS).orElse(null);
    LiveText pipe = input == null ? null : finder.sources.live(input).orElse(null);
    if (input != null && pipe != null) {
      finder.sources.settle(input, pipe);
      // Columns may be named for anchors. What is wrong with their file is said later.
      Findings aside = new Findings();
      IdIndex ids =
          finder
              .points(Role.ANCHORS, aside)
              .flatMap(file -> aside.attempt(file::index))
              .orElse(IdIndex.NONE);
      LiveRows.awaitHeader(pipe, MeasurementsFile.search(ids, finder.vocabulary));
      finder.sources.settle(input, pipe);
    }
    return pipe;
  }

  private MeasurementCells passOver(TextFile sheet, IdIndex ids, Vocabulary vocabulary) {
    HeaderSearch search = MeasurementsFile.search(ids, vocabulary);
    Table found = search.find(sheet).orElseThrow(() -> search.refusal(sheet));
    MeasurementsFile file = new MeasurementsFile(found, ids, tables.options.axes(), new Findings());
    tables.unit.ifPresent(file.units::convertTo);
    return new MeasurementCells(file, tables);
  }

  /** Says how a pipe's times will be taken, where its first row leaves a doubt. */
  private void noteFirstTime(Row row, Findings findings) {
    LogClock clock = new LogClock(table, row.place(Column.TIME));
    if (clock.isMissing(row) || table.header().name(Column.TIME).equals(DwmLog.COUNTED_TIME)) {
      findings.note(table.name() + ": its rows state no time, so each has that of its arrival");
    } else if (!Double.isNaN(clock.secondsOrNan(row))) {
      clock.report(table.name(), findings);
    }
  }

  /** Reads every row and keeps none, but for the first, in which it looks for a wrong unit. */
  private void check(MeasurementCells own, Findings findings) {
    NetworkBuilder builder = anchored();
    List<Network> first = new ArrayList<>();
    long[] rows = {0};
    table.read(
        findings,
        row -> {
          own.clock.read(row);
          own.add(row, builder);
          if (++rows[0] % CHECKED_ROWS == 0) {
            if (first.isEmpty()) {
              first.add(builder.build());
            }
            builder.clear();
          }
        });
    own.report(findings);
    findings.throwFaults();
    Network sample = first.isEmpty() ? builder.build() : first.get(0);
    if (rows[0] == 0) {
      throw new InputException(
          table.name() + ": there is no usable reading under the header; add some");
    }
    own.clock.report(table.name(), findings);
    AngleUnits.check(sample, own.angles, table.name(), findings);
    tables.checkLengths(sample);
    findings.throwFaults();
  }
}
