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

  private static final long MAX_BURST = 10_000;
  private static final long MAX_FILE_BYTES = 1 << 20;

  private final Set<Fault> seen = EnumSet.noneOf(Fault.class);
  private final List<Faults.Event> events = new ArrayList<>();
  private double loss;
  private double duplicate;
  private long minDelay;
  private long maxDelay;
  private long tail;
  private Faults.Share burst = new Faults.Share(0, 0);
  private Faults.Share slow = burst;
  private Faults.Share switching = burst;
  private Faults.Share churn = burst;

  private FaultParser() {}

  /** The faults that this text describes; empty text and "none" describe none. */
  public static Faults parse(String text) {
    FaultParser parser = new FaultParser();
    parser.addAll(text, "");
    parser.events.sort(Comparator.comparingLong(Faults.Event::round));
    return new Faults(
        text,
        parser.loss,
        parser.burst,
        parser.minDelay,
        parser.maxDelay,
        parser.tail,
        parser.duplicate,
        parser.slow,
        parser.switching,
        parser.churn,
        List.copyOf(parser.events));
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
    StringJoiner terms = new StringJoiner(",");
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line).replaceFirst("#.*", "").strip();
      if (!text.isEmpty()) {
        parser.addAll(text, file + ":" + (line + 1) + ": ");
        terms.add(text);
      }
    }
    return terms.toString();
  }

  private void addAll(String text, String place) {
    for (String spaced : text.split(",", -1)) {
      String term = spaced.strip();
      if (term.isEmpty() || term.equalsIgnoreCase("none")) {
        continue;
      }
      String[] halves = term.toLowerCase(Locale.ROOT).split("\\s*=\\s*", 2);
      Fault fault = named(halves[0], place);
      try {
        require(seen.add(fault) || fault.isEvent(), "it is given twice");
        require(halves.length == 2, "it has no value");
        add(fault, halves[1]);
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

  private void add(Fault fault, String value) {
    switch (fault) {
      case LOSS -> loss = share(value);
      case DUPLICATE -> duplicate = share(value);
      case TAIL -> tail = micros(value);
      case DELAY -> {
        String[] ends = value.split("\\.\\.", 2);
        minDelay = micros(ends[0]);
        maxDelay = micros(ends[ends.length - 1]);
        require(minDelay <= maxDelay, "the range runs backwards");
      }
      case BURST -> {
        String[] parts = halves(value, ":");
        burst = new Faults.Share(share(parts[0]), Long.parseLong(parts[1].strip()));
        require(burst.amount() >= 1 && burst.amount() <= MAX_BURST, "a burst is 1 to 10000 long");
      }
      case SLOW -> slow = timedShare(value);
      case SWITCH -> switching = timedShare(value);
      case CHURN -> churn = timedShare(value);
      case PARTITION, RESTART, DIE, JOIN, KILL_JVM -> addEvent(fault, halves(value, "@"));
    }
  }

  private void addEvent(Fault fault, String[] parts) {
    long round = Long.parseLong(parts[1].strip());
    require(round >= 0, "the round is negative");
    if (fault == Fault.PARTITION) {
      Faults.Share cut = timedShare(parts[0]);
      events.add(new Faults.Event(fault, cut.share(), round, cut.amount()));
    } else if (fault == Fault.KILL_JVM) {
      int count = Integer.parseInt(parts[0].strip());
      require(count >= 1, "it must kill at least one JVM");
      events.add(new Faults.Event(fault, count, round, 0));
    } else {
      events.add(new Faults.Event(fault, share(parts[0]), round, 0));
    }
  }

  private static Faults.Share timedShare(String value) {
    String[] parts = halves(value, ":");
    Faults.Share timed = new Faults.Share(share(parts[0]), micros(parts[1]));
    require(timed.amount() > 0, "the time is zero");
    return timed;
  }

  private static String[] halves(String value, String separator) {
    String[] halves = value.split(separator, 2);
    require(halves.length == 2, "it lacks '" + separator + "'");
    return halves;
  }

  private static double share(String text) {
    BigDecimal number = new BigDecimal(text.strip().replaceFirst("%$", ""));
    double share = number.scaleByPowerOfTen(text.strip().endsWith("%") ? -2 : 0).doubleValue();
    require(share >= 0 && share <= 1, "a share runs from 0 to 1");
    return share;
  }

  private static long micros(String text) {
    Matcher time = DURATION.matcher(text.strip().equals("0") ? "0s" : text.strip());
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
