package org.mixloc.files;

import java.nio.file.Path;
import java.util.List;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;

/** Writes a log whose moments hold their truth as the files that {@link LogFiles} reads. */
public final class LogWriter implements ReadingLog.Sink {
  private final ReadingLog log;
  private final CsvOutput measurements;
  private final CsvOutput truth;
  private List<Column> columns = List.of();
  private long rows;

  private LogWriter(ReadingLog log, CsvOutput measurements, CsvOutput truth) {
    this.log = log;
    this.measurements = measurements;
    this.truth = truth;
  }

  /** Writes the anchors, the measurements and the truth, and says how many readings there are. */
  public static long write(ReadingLog log, Path folder) {
    long[] rows = {0};
    NetworkWriter.writePoints(log.site(), log.site()::anchor, folder.resolve("anchors.csv"));
    CsvOutput.write(
        folder.resolve("truth.csv"),
        List.of("time", "id", "x", "y", "z").subList(0, 2 + log.site().dimension()),
        truth ->
            AtomicFile.write(
                folder.resolve("measurements.csv"),
                out -> {
                  LogWriter writer = new LogWriter(log, new CsvOutput(out), truth);
                  log.read(writer);
                  writer.measurements.flush();
                  rows[0] = writer.rows;
                }));
    return rows[0];
  }

  @Override
  public void accept(double time, Network moment) {
    if (columns.isEmpty()) {
      columns = NetworkWriter.columns(moment);
      measurements.text("time");
      columns.forEach(column -> measurements.text(column.label()));
      measurements.endRow();
    }
    String spelt = log.spell(time);
    NetworkWriter.forEachRow(
        moment, cells -> NetworkWriter.writeRow(measurements.time(spelt), columns, cells));
    for (int node = 0; node < moment.size(); node++) {
      rows += moment.readings(node).size();
      if (moment.anchor(node) == null && moment.truth(node) != null) {
        truth
            .time(spelt)
            .text(moment.id(node))
            .point(moment.truth(node), moment.dimension())
            .endRow();
      }
    }
  }

  @Override
  public void skipped(String problem) {
    throw new InputException(problem);
  }
}
