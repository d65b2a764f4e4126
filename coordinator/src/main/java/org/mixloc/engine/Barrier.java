package org.mixloc.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;

/** Collects the parts' reports on one order. */
public final class Barrier {
  private final int number;
  private final @Nullable PartReport[] reports;
  private int missing;

  public Barrier(Order order, int parts) {
    number = order.number();
    reports = new PartReport[parts];
    missing = parts;
  }

  /** Takes a report; one on an earlier order is ignored. */
  public void add(PartReport report) {
    if (report.number() == number && reports[report.part()] == null) {
      reports[report.part()] = report;
      missing--;
    }
  }

  public boolean isComplete() {
    return missing == 0;
  }

  /** The reports so far, in the parts' order. */
  public List<PartReport> reports() {
    List<PartReport> present = new ArrayList<>(reports.length);
    for (PartReport report : reports) {
      if (report != null) {
        present.add(report);
      }
    }
    return present;
  }
}
