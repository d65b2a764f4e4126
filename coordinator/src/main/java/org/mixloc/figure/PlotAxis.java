package org.mixloc.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One axis of a plot.
 *
 * @param ticks the text at each marked value
 */
public record PlotAxis(
    String label, boolean log, double low, double high, SortedMap<Double, String> ticks) {
  private static final int MOST_TICKS = 7;

  /** The share of the range that is left free at each end. */
  private static final double MARGIN = 0.04;

  /** An axis that holds these values, with ticks at round numbers. */
  public static PlotAxis holding(String label, boolean log, DoubleStream values) {
    DoubleSummaryStatistics all =
        values
            .map(value -> log ? Math.log10(value) : value)
            .filter(Double::isFinite)
            .summaryStatistics();
    double least = all.getCount() == 0 ? 0 : all.getMin();
    double most = all.getCount() == 0 ? 1 : all.getMax();
    double size = Math.max(Math.abs(least), Math.abs(most));
    // Values that differ by rounding alone are one value.
    double margin =
        most - least > 1e-12 * size ? MARGIN * (most - least) : log || size == 0 ? 0.5 : size / 2;
    return log
        ? between(label, true, Math.pow(10, least - margin), Math.pow(10, most + margin))
        : between(label, false, least - margin, most + margin);
  }

  /** The same for the values that have these ticks. */
  public static PlotAxis marking(String label, boolean log, SortedMap<Double, String> ticks) {
    PlotAxis range = holding(label, log, ticks.keySet().stream().mapToDouble(value -> value));
    return new PlotAxis(label, log, range.low, range.high, ticks);
  }

  /** This linear axis about the same middle, and at least so long. */
  PlotAxis widened(double length) {
    double more = Math.max(0, length - (high - low)) / 2;
    return between(label, false, low - more, high + more);
  }

  /** How far along it a value lies, from 0 to 1; not finite if it has no place. */
  double share(double value) {
    return log
        ? (Math.log(value) - Math.log(low)) / (Math.log(high) - Math.log(low))
        : (value - low) / (high - low);
  }

  private static PlotAxis between(String label, boolean log, double from, double to) {
    double low = Math.max(from, log ? Double.MIN_NORMAL : -Double.MAX_VALUE / 2);
    double high = Math.min(to, Double.MAX_VALUE / 2);
    SortedMap<Double, String> ticks = new TreeMap<>();
    for (BigDecimal tick : log && high > 10 * low ? decades(low, high) : evenSteps(low, high)) {
      ticks.put(tick.doubleValue(), spell(tick.stripTrailingZeros()));
    }
    return new PlotAxis(label, log, low, high, ticks);
  }

  private static List<BigDecimal> evenSteps(double low, double high) {
    double least = (high - low) / MOST_TICKS;
    BigDecimal step =
        roundNumbers((int) Math.floor(Math.log10(least)), 2)
            .filter(size -> size.doubleValue() >= least)
            .findFirst()
            .orElseThrow();
    BigDecimal first = BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
    return Stream.iterate(first, tick -> tick.doubleValue() <= high, step::add).toList();
  }

  private static List<BigDecimal> decades(double low, double high) {
    int first = (int) Math.floor(Math.log10(low));
    int count = (int) Math.ceil(Math.log10(high)) - first + 1;
    List<BigDecimal> within =
        roundNumbers(first, count)
            .filter(tick -> tick.doubleValue() >= low && tick.doubleValue() <= high)
            .toList();
    int stride = 1 + (count - 1) / (MOST_TICKS + 3);
    return within.size() <= MOST_TICKS + 1
        ? within
        : within.stream()
            .filter(tick -> tick.unscaledValue().intValue() == 1 && tick.scale() % stride == 0)
            .toList();
  }

  /** 1, 2 and 5 times so many powers of ten, from this one on. */
  private static Stream<BigDecimal> roundNumbers(int power, int count) {
    return IntStream.range(0, 3 * count)
        .mapToObj(at -> BigDecimal.valueOf(List.of(1, 2, 5).get(at % 3), -power - at / 3));
  }

  private static String spell(BigDecimal tick) {
    int power = tick.precision() - tick.scale() - 1;
    if ((power > -4 && power < 5) || tick.precision() > 2) {
      return tick.toPlainString().replace('-', '−');
    }
    String digits = tick.movePointLeft(power).toPlainString().replace('-', '−');
    StringBuilder text = new StringBuilder(digits.equals("1") ? "10" : digits + "×10");
    Integer.toString(power)
        .chars()
        .forEach(sign -> text.append(sign == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(sign - '0')));
    return text.toString();
  }
}
