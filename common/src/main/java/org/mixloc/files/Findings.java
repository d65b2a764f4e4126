package org.mixloc.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.mixloc.network.InputException;

/** The faults and doubts met while reading, so that users see the first several at once. */
final class Findings {
  /** More faults than this mostly repeat one cause, and looking for them delays the refusal. */
  private static final int MOST_FAULTS = 10;

  private final List<String> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Notes a fault. Once there are enough, throws them all. */
  void fault(String message) {
    faults.add(message);
    if (faults.size() >= MOST_FAULTS) {
      throwFaults();
    }
  }

  /** Runs a step, and notes its refusal as a fault so that the other steps can still run. */
  <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException refusal) {
      if (faults.size() >= MOST_FAULTS) {
        throw refusal;
      }
      refusal.problems().forEach(this::fault);
      return Optional.empty();
    }
  }

  void warn(String message) {
    warnings.add(message);
  }

  /** A fault if it is certain, else a warning. */
  void report(boolean certain, String message) {
    if (certain) {
      fault(message);
    } else {
      warn(message);
    }
  }

  void throwFaults() {
    if (!faults.isEmpty()) {
      throw new InputException(faults);
    }
  }

  List<String> warnings() {
    return warnings;
  }

  /** Users' text in quotes, short and on one line. */
  static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "'";
  }

  /** The first few of these ids. */
  static String some(List<String> ids) {
    String first = ids.stream().limit(5).map(Findings::quote).collect(Collectors.joining(", "));
    return ids.size() > 5 ? first + " and " + (ids.size() - 5) + " more" : first;
  }

  /** The middle one of some cases, which a few wild ones do not move. */
  static <T> T median(List<T> cases, ToDoubleFunction<T> key) {
    return cases.stream().sorted(Comparator.comparingDouble(key)).toList().get(cases.size() / 2);
  }

  /** A number to three significant digits. */
  static String rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
