package org.mixloc.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.DwmLog;
import org.mixloc.files.source.JsonLines;
import org.mixloc.files.source.LiveText;
import org.mixloc.files.source.TextFile;
import org.mixloc.log.TimeSpelling;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;

/** Reads a pipe line by line as it arrives. A bad line is reported, and the next is read. */
final class LiveRows {
  /** JSON objects with other keys get a table of their own, but a stream of junk is not kept. */
  private static final int MOST_TABLES = 100;

  /** A DWM1001's anchors are those of this many readings, in which a garbled place is outvoted. */
  private static final int FIRST_READINGS = 12;

  private final LiveText text;
  private final MeasurementCells first;
  private final Function<TextFile, MeasurementCells> tableOf;
  private final Map<List<String>, MeasurementCells> byKeys = new LinkedHashMap<>();
  private final DwmLog module = new DwmLog();
  private final int counted;
  private final TextFile file;
  private volatile @Nullable TimeSpelling spelling;
  private double lastRound = Double.NEGATIVE_INFINITY;

  /**
   * Reads on from the lines in which the header was found.
   *
   * @param first their table
   * @param tableOf reads the header of a JSON object with other keys
   */
  LiveRows(LiveText text, MeasurementCells first, Function<TextFile, MeasurementCells> tableOf) {
    this.text = text;
    this.first = first;
    this.tableOf = tableOf;
    file = first.table.file();
    text.head().forEach(line -> module.count(line.text()));
    counted = text.head().size();
  }

  /** Waits for a header and a row under it, or for as long as one could come. */
  static void awaitHeader(LiveText text, HeaderSearch search) {
    while (text.extend()) {
      List<TextFile> tables = text.tables();
      TextFile rows = tables.get(tables.size() - 1);
      if (tables.size() > 1
          ? rows.sourceLines().length > FIRST_READINGS
          : search.find(rows).filter(table -> !table.nextRow().isEmpty()).isPresent()) {
        return;
      }
    }
  }

  /** That of the first time that a row stated. */
  Optional<TimeSpelling> spelling() {
    return Optional.ofNullable(spelling);
  }

  /**
   * Reads to the end.
   *
   * @param site if the anchors are the log's own, those that are known; others come with their rows
   */
  void read(LogMoments moments, @Nullable Network site, Findings findings) {
    for (Optional<LiveText.Line> next = text.next(moments::flush);
        next.isPresent();
        next = text.next(moments::flush)) {
      LiveText.Line line = next.orElseThrow();
      if (!line.flaw().isEmpty()) {
        findings.fault(file.at(line.number(), line.flaw()));
      } else if (file.sheet().isEmpty()) {
        findings
            .attempt(() -> first.table.row(line.number(), line.text()))
            .flatMap(row -> row)
            .ifPresent(row -> add(moments, first, row, line.arrival()));
      } else if (file.sheet().equals(JsonLines.SHEET)) {
        readObject(line, moments, findings);
      } else {
        readModule(line, moments, site, findings);
      }
    }
    moments.flush();
    Stream.concat(Stream.of(first), byKeys.values().stream())
        .forEach(
            source -> {
              source.table.report(findings);
              source.report(findings);
            });
  }

  private void readObject(LiveText.Line line, LogMoments moments, Findings findings) {
    Map<String, String> cells = JsonLines.cells(line.text()).orElse(null);
    if (cells == null) {
      if (!JsonLines.isRemark(line.text())) {
        findings.fault(file.at(line.number(), "it holds no whole JSON object"));
      }
      return;
    }
    if (byKeys.size() > MOST_TABLES) {
      byKeys.clear();
    }
    findings
        .attempt(
            () ->
                byKeys.computeIfAbsent(
                    List.copyOf(cells.keySet()),
                    keys -> tableOf.apply(JsonLines.sheet(file.name(), line.number(), cells))))
        .ifPresent(
            source ->
                add(
                    moments,
                    source,
                    new Row(line.number(), List.copyOf(cells.values()), false),
                    line.arrival()));
  }

  private void readModule(
      LiveText.Line line, LogMoments moments, @Nullable Network site, Findings findings) {
    if (line.number() > counted) {
      module.count(line.text());
    }
    DwmLog.Line round = module.read(line.text());
    if (round.garbled()) {
      findings.fault(file.at(line.number(), "a reading is cut off or garbled"));
    } else if (round.readings().isEmpty()) {
      return;
    }
    // Lines that come faster than the module can send them have waited in a buffer, or a file.
    lastRound = Math.max(line.arrival(), lastRound + DwmLog.INTERVAL);
    for (DwmLog.Reading reading : round.readings()) {
      add(moments, first, new Row(line.number(), reading.row(round.stamp()), false), lastRound);
      String id = reading.anchor().get(0);
      if (site != null && site.indexOf(id) < 0) {
        double perMetre =
            LengthUnit.M.in(site.provenance().flatMap(Provenance::unit).orElse(LengthUnit.M));
        double[] place =
            reading.anchor().stream().skip(1).mapToDouble(Double::parseDouble).toArray();
        moments.anchor(id, Point.at(place, 0).times(perMetre));
      }
    }
  }

  private void add(LogMoments moments, MeasurementCells source, Row row, double arrival) {
    moments.add(source, row, arrival);
    if (spelling == null) {
      spelling = source.clock.spelling().orElse(null);
    }
  }
}
