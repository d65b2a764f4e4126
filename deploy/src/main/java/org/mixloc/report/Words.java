package org.mixloc.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mixloc.api.Result;
import org.mixloc.api.Stop;
import org.mixloc.network.Status;

/** The wording that the terminal and the pages share. */
public final class Words {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private Words() {}

  /** How a run ended, in a sentence. */
  public static String verdict(Result result) {
    int localized = result.count(Status.LOCALIZED);
    int free = result.nodes().size() - result.count(Status.ANCHOR);
    List<String> others = new ArrayList<>();
    for (Status status : List.of(Status.AMBIGUOUS, Status.UNCONVERGED, Status.UNLOCALIZED)) {
      int count = result.count(status);
      if (count > 0) {
        others.add(count(count) + (count == 1 ? " is " : " are ") + status.label());
      }
    }
    String tally;
    if (free == 0) {
      tally = "Every node is an anchor";
    } else if (others.isEmpty()) {
      tally =
          free == 1
              ? "The free node is localized"
              : "All " + count(free) + " free nodes are localized";
    } else {
      tally =
          count(localized)
              + " of "
              + count(free, "free node")
              + (localized == 1 || free == 1 ? " is" : " are")
              + " localized; "
              + String.join(" and ", others);
    }
    return result.stop() == Stop.CONVERGED
        ? tally + "."
        : "Stopped early ("
            + result.stop().label()
            + "): "
            + tally.substring(0, 1).toLowerCase(Locale.ROOT)
            + tally.substring(1)
            + ".";
  }

  /** A count with its thousands set apart. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** A count and its noun, which takes an s unless there is one. */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** A number to three significant digits. */
  public static String number(double value) {
    double size = Math.abs(value);
    if (value != 0 && !(size >= 1e-4 && size < 1e6)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return BigDecimal.valueOf(value).round(THREE_DIGITS).stripTrailingZeros().toPlainString();
  }
}
