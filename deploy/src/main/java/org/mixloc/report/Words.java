package org.mixloc.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.mixloc.api.FoundBias;
import org.mixloc.api.Result;
import org.mixloc.api.Stop;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.Provenance;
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
    if (!result.caveats().isEmpty()) {
      tally += (localized > 0 ? ", but " : ", and ") + String.join(", and ", result.caveats());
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

  /** The root mean square of the localized nodes' sigmas. */
  public static OptionalDouble predicted(Result result) {
    return result.nodes().stream()
        .filter(node -> node.status() == Status.LOCALIZED)
        .flatMapToDouble(node -> node.sigma().stream())
        .map(sigma -> sigma * sigma)
        .average()
        .stream()
        .map(Math::sqrt)
        .findAny();
  }

  /** What was taken off the distances, in a few words. */
  public static String bias(FoundBias bias, Network network) {
    List<String> parts = new ArrayList<>();
    if (bias.offset() != 0) {
      parts.add(
          length(Math.abs(bias.offset()), network)
              + (bias.offset() > 0 ? " too long" : " too short"));
    }
    if (bias.scale() != 1) {
      parts.add(
          number(100 * Math.abs(bias.scale() - 1))
              + (bias.scale() > 1 ? "% too long" : "% too short"));
    }
    if (parts.isEmpty()) {
      return "each radio's distances are a little too long or too short; that was taken off";
    }
    return "the distances are "
        + String.join(" and ", parts)
        + (bias.perRadio() ? ", each radio's a little more or less" : "")
        + "; that was taken off";
  }

  /** A length, with the network's unit if it has one. */
  public static String length(double value, Network network) {
    return (number(value) + " " + lengthUnit(network)).strip();
  }

  static String lengthUnit(Network network) {
    return network.provenance().flatMap(Provenance::unit).map(LengthUnit::label).orElse("");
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
