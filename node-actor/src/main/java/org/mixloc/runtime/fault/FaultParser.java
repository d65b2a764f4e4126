package org.mixloc.runtime.fault;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixloc.network.InputException;

/**
 * Reads the short form of the faults, such as {@code loss=0.2,restart=0.05@20}, or a file of it.
 */
public final class FaultParser {
  private static final Pattern DURATION = Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*(us|ms|s|m|h)");
  private static final Map<String, Double> MICROS =
      Map.of("us", 1.0, "ms", 1e3, "s", 1e6, "m", 6e7, "h", 3.6e9);

  /** A day, which keeps every sum of times far from overflow. */
  private static final double MAX_MICROS = 8.64e10;

  private static final Pattern RATE = Pattern.compile("(?i)(\\d+(?:\\.\\d+)?)\\s*([km]?)bit(/s)?");
  private static final Pattern ROUNDS =
      Pattern.compile("(.*)@\\s*(-?\\d+)\\s*(?:\\.\\.\\s*(\\d+))?");
  private static final Pattern NODE = Pattern.compile("(?i)node\\s*:\\s*(\\S.*)");

  private static final long MAX_BURST = 10_000;
  private static final long MAX_FILE_BYTES = 1 << 20;

  /** What a term says between its name and its rounds, as in {@link Faults.Term}. */
  private record Value(double size, long amount, String names) {
    Value(double size, long amount) {
      this(size, amount, "");
    }
  }

  private final Set<Fault> seen = EnumSet.noneOf(Fault.class);
  private final List<Faults.Term> terms = new ArrayList<>();

  private FaultParser() {}

  /** The faults that this text describes; empty text and "none" describe none. */
  public static Faults parse(String text) {
    FaultParser parser = new FaultParser();
    parser.addAll(text, "");
    parser.terms.sort(Comparator.comparingLong(Faults.Term::round));
    return new Faults(text, List.copyOf(parser.terms));
  }

  /** The short form of a file that has one or more terms a line, and comments after {@code #}. */
  public static String shortForm(Path file) {
    List<String> lines;
    try {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw new InputException(file + ": over 1 MB is too large for faults; name the right file");
      }
      lines = Files.readString(file).replace("\uFEFF", "").lines().toList();
    } catch (NoSuchFileException absent) {
      throw new InputException(file + ": no such file; name one, or give faults such as loss=0.2");
    } catch (IOException unreadable) {
      throw new InputException(
          file + ": cannot be read as UTF-8 text; check the path and the file");
    }
    FaultParser parser = new FaultParser();
    StringJoiner joined = new StringJoiner(",");
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line).replaceFirst("#.*", "").strip();
      if (!text.isEmpty()) {
        parser.addAll(text, file + ":" + (line + 1) + ": ");
        joined.add(text);
      }
    }
    return joined.toString();
  }

  private void addAll(String text, String place) {
    for (String spaced : text.split(",", -1)) {
      String term = spaced.strip();
      if (term.isEmpty() || term.equalsIgnoreCase("none")) {
        continue;
      }
      String name = term.split("[=@]", 2)[0];
      Fault fault = named(name.strip().toLowerCase(Locale.ROOT), place);
      try {
        add(fault, term.substring(name.length()));
      } catch (IllegalArgumentException bad) {
        String why =
            bad instanceof NumberFormatException ? "a number is malformed" : bad.getMessage();
        throw new InputException(
            place + "fault '" + term + "': " + why + "; write it like " + fault.example());
      }
    }
  }

  private static Fault named(String name, String place) {
    StringJoiner known = new StringJoiner(", ");
    for (Fault fault : Fault.values()) {
      if (fault.label().equals(name)) {
        return fault;
      }
      known.add(fault.label());
    }
    throw new InputException(place + "there is no fault '" + name + "'; choose from " + known);
  }

  private void add(Fault fault, String rest) {
    Matcher rounds = ROUNDS.matcher(rest);
    boolean timed = rounds.matches();
    String text = (timed ? rounds.group(1) : rest).replaceFirst("^=", "").strip();
    require(
        text.isEmpty() == (fault == Fault.BROADCAST),
        text.isEmpty() ? "it has no value" : "it takes no value");
    boolean window = timed && rounds.group(3) != null;
    require(timed || !fault.isEvent(), "it lacks '@' and a round");
    require(!window || !fault.isEvent(), "it strikes at one round, not in a window");
    require(!timed || (fault != Fault.CHURN && fault != Fault.CLOCK), "it lasts for the whole run");
    long round = timed ? Long.parseLong(rounds.group(2)) : 0;
    long last = window ? Long.parseLong(rounds.group(3)) : Long.MAX_VALUE;
    require(round >= 0, "the round is negative");
    require(round <= last, "the window runs backwards");
    Value value = value(fault, text);
    boolean named = !value.names().isEmpty();
    require(timed || (named && fault != Fault.CHURN) || seen.add(fault), "it is given twice");
    // A share of nothing is no fault, and must not cost the links their receipts.
    boolean isTime = fault == Fault.DELAY || fault == Fault.TAIL || fault == Fault.UPLINK;
    if (named || fault.isEvent() || (isTime ? value.amount() > 0 : value.size() > 0)) {
      terms.add(
          new Faults.Term(
              fault, value.size(), value.amount(), value.names(), List.of(), round, last));
    }
  }

  private static Value value(Fault fault, String text) {
    return switch (fault) {
      case LOSS, DUPLICATE -> new Value(share(text), 0);
      case TAIL, UPLINK -> new Value(0, micros(text));
      case DELAY -> {
        String[] ends = text.split("\\.\\.", 2);
        Value range = new Value((double) micros(ends[0]), micros(ends[ends.length - 1]));
        require(range.size() <= (double) range.amount(), "the range runs backwards");
        yield range;
      }
      case BURST -> {
        Value burst = new Value(share(beforeColon(text)), Long.parseLong(afterColon(text)));
        require(burst.amount() >= 1 && burst.amount() <= MAX_BURST, "a burst is 1 to 10000 long");
        yield burst;
      }
      case SWITCH -> new Value(share(beforeColon(text)), period(text));
      case DUTY -> {
        Value duty = new Value(share(beforeColon(text)), period(text));
        require(duty.size() * (double) duty.amount() >= 1, "the radio is never on");
        yield duty;
      }
      case SLOW, CHURN, PARTITION, CLOCK -> nodes(beforeColon(text), period(text));
      case RESTART, DIE, JOIN -> nodes(text, 0);
      case CUT -> {
        require(text.matches(".+/.+"), "it needs two ids with '/' between them");
        yield new Value(0, 0, text);
      }
      case KILL_JVM -> {
        require(Integer.parseInt(text) >= 1, "it must kill at least one JVM");
        yield new Value(Integer.parseInt(text), 0);
      }
      case BANDWIDTH -> new Value(bitsASecond(text), 0);
      case BROADCAST -> new Value(1, 0);
    };
  }

  private static Value nodes(String text, long amount) {
    Matcher node = NODE.matcher(text);
    return node.matches() ? new Value(0, amount, node.group(1)) : new Value(share(text), amount);
  }

  private static double bitsASecond(String text) {
    Matcher rate = RATE.matcher(text);
    require(rate.matches(), "a rate needs a unit: bit, kbit or Mbit");
    double unit = rate.group(2).isEmpty() ? 1 : rate.group(2).equalsIgnoreCase("k") ? 1e3 : 1e6;
    double bits = Double.parseDouble(rate.group(1)) * unit;
    require(bits >= 1, "a rate is at least 1bit");
    return bits;
  }

  private static long period(String text) {
    long micros = micros(afterColon(text));
    require(micros > 0, "the time is zero");
    return micros;
  }

  /** The last colon counts, since an id may hold others. */
  private static String beforeColon(String text) {
    require(text.contains(":"), "it lacks ':'");
    return text.substring(0, text.lastIndexOf(':')).strip();
  }

  private static String afterColon(String text) {
    return text.substring(text.lastIndexOf(':') + 1).strip();
  }

  private static double share(String text) {
    BigDecimal number = new BigDecimal(text.strip().replaceFirst("%$", ""));
    double share = number.scaleByPowerOfTen(text.strip().endsWith("%") ? -2 : 0).doubleValue();
    require(share >= 0 && share <= 1, "a share runs from 0 to 1");
    return share;
  }

  private static long micros(String text) {
    Matcher time =
        DURATION.matcher(text.strip().equals("0") ? "0s" : text.strip().toLowerCase(Locale.ROOT));
    require(time.matches(), "a time needs a unit: us, ms, s, m or h");
    double micros = Double.parseDouble(time.group(1)) * requireNonNull(MICROS.get(time.group(2)));
    require(micros <= MAX_MICROS, "a time is at most 24h");
    return Math.round(micros);
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
