package org.mixloc.engine;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;

/** Collects the parts' reports on one order. */
public final class Barrier {
  private final int number;
  private final int parts;
  private final Map<Integer, PartReport> reports = new TreeMap<>();

  public Barrier(Order order, int parts) {
    number = order.number();
    this.parts = parts;
  }

  /** Takes a report; one on an earlier order is ignored. */
  public void add(PartReport report) {
    if (report.number() == number) {
      reports.putIfAbsent(report.part(), report);
    }
  }

  public boolean isComplete() {
    return reports.size() == parts;
  }

  /** The reports so far, in the parts' order. */
  public List<PartReport> reports() {
    return List.copyOf(reports.values());
  }
}
