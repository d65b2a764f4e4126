package org.mixloc.files;

import java.util.Optional;
import org.mixloc.diagnosis.Findings;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/**
 * Gathers a log's rows for as long as their time stays the same, and hands them on. What the sink
 * throws is no fault of a row, and passes untouched.
 */
final class LogMoments {

  private final NetworkBuilder builder;
  private final ReadingLog.Sink sink;
  private final Findings findings;
  private double time;
  private boolean gathered;

  LogMoments(NetworkBuilder builder, ReadingLog.Sink sink, Findings findings) {
    this.builder = builder;
    this.sink = sink;
    this.findings = findings;
  }

  /** Takes a row. The arrival is its time if it states none; where that is NaN, it must. */
  void add(MeasurementCells source, Row row, double arrival) {
    row.under(source.table.header());
    boolean stated = Double.isNaN(arrival) || !source.clock.isMissing(row);
    double next = stated ? source.clock.secondsOrNan(row) : arrival;
    if (!Double.isNaN(next) && next != time) {
      flush();
      time = next;
    }
    source.table.attempt(
        row,
        findings,
        it -> {
          if (stated) {
            source.clock.read(row);
          }
          source.add(row, builder);
          gathered |= !row.isPassedOver();
        });
  }

  /** Says where an anchor is at the time of the last row. */
  void anchor(String id, Point place) {
    findings.attempt(() -> builder.anchor(id, place));
  }

  /** Hands on what has been gathered. */
  void flush() {
    Optional<Network> readings = gathered ? findings.attempt(builder::build) : Optional.empty();
    gathered = false;
    builder.clear();
    readings.ifPresent(it -> sink.accept(time, it));
  }
}
