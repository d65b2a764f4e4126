package org.mixloc.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.InputException;

/** The faults and doubts met while reading, so that users see the first several at once. */
public final class Findings {
  /** More faults than this mostly repeat one cause. */
  private static final int MOST_FAULTS = 10;

  /** How many of a header's columns a message shows. */
  public static final int MOST_COLUMNS = 12;

  private final Set<String> notes = new HashSet<>();
  private final List<String> faults = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private final @Nullable Consumer<String> skipped;

  public Findings() {
    skipped = null;
  }

  /** For a live stream, which goes on after a fault: each is passed on, and not kept. */
  public Findings(Consumer<String> skipped) {
    this.skipped = skipped;
  }

  /** Notes a fault, unless there are enough. */
  public void fault(String message) {
    if (skipped != null) {
      skipped.accept(message);
    } else if (faults.size() < MOST_FAULTS && !faults.contains(message)) {
      faults.add(message);
    }
  }

  /** Runs a step, and notes its refusal as a fault so that the other steps can still run. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException refusal) {

      refusal.problems().forEach(this::fault);
      return Optional.empty();
    }
  }

  public boolean hasFaults() {
    return !faults.isEmpty();
  }

  /** A warning that casts no doubt on the positions. */
  public void note(String message) {
    notes.add(message);
    warn(message);
  }

  public Set<String> notes() {
    return Set.copyOf(notes);
  }

  public void warn(String message) {
    warnings.add(message);
  }

  /** A fault if it is certain, else a warning. */
  public void report(boolean certain, String message) {
    if (certain) {
      fault(message);
    } else {
      warn(message);
    }
  }

  public void throwFaults() {
    if (!faults.isEmpty()) {
      throw new InputException(faults);
    }
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Users' text in quotes, short and on one line. */
  public static String quote(String text) {
    String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + "'";
  }

  /** The first few of these ids. */
  public static String some(List<String> ids) {
    return some(ids, 5);
  }

  public static String some(List<String> texts, int most) {
    String first = first(texts.stream().limit(most).map(Findings::quote).toList(), most);
    return texts.size() > most ? first + " and " + (texts.size() - most) + " more" : first;
  }

  /** The first few of these phrases. */
  public static String first(List<String> phrases, int most) {
    String first = String.join(", ", phrases.subList(0, Math.min(most, phrases.size())));
    return phrases.size() > most ? first + " and " + (phrases.size() - most) + " more" : first;
  }

  /** A count and its noun, in the plural unless there is one. */
  public static String count(long count, String noun) {
    return String.format(
        Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : noun.endsWith("x") ? "es" : "s");
  }

  /** The middle one of some cases, which a few wild ones do not move. */
  public static <T> T median(List<T> cases, ToDoubleFunction<T> key) {
    return cases.stream().sorted(Comparator.comparingDouble(key)).toList().get(cases.size() / 2);
  }

  /** A number to three significant digits. */
  public static String rounded(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
