package org.mixloc.files;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Angles in degrees, minutes and seconds. */
final class Sexagesimal {
  private static final String PART = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
  private static final String SIGN = "([+\\u2212-]?)\\h?";

  /** 213°41'24", with any of the marks that people type, and perhaps without the last parts. */
  private static final Pattern MARKED =
      Pattern.compile(
          SIGN
              + PART
              + "\\h?[°º˚d]\\h?(?:"
              + PART
              + "\\h?['′’´m]?\\h?(?:(?<!\\d)"
              + PART
              + "\\h?(?:[\"″”s]|['′’´]{2})?)?)?");

  /** 213:41:24, 213-41-24 or 213 41 24. */
  private static final Pattern SPACED =
      Pattern.compile(SIGN + "(\\d{1,3})[: -](\\d{1,2})[: -](\\d{1,2}(?:[.,]\\d{1,20})?)");

  private Sexagesimal() {}

  /** The degrees in such a text; NaN for any other, and for a plain number. */
  static double degrees(String text) {
    // Every angle comes here, and most are plain numbers.
    int end = 1;
    while (end < text.length()
        && (text.charAt(end) == '.' || Character.isDigit(text.charAt(end)))) {
      end++;
    }
    if (end >= text.length()) {
      return Double.NaN;
    }
    Matcher parts = MARKED.matcher(text);
    if (!parts.matches() && !parts.usePattern(SPACED).matches()) {
      return Double.NaN;
    }
    double degrees = 0;
    for (int part = 0; part < 3 && parts.group(part + 2) != null; part++) {
      double value = Double.parseDouble(parts.group(part + 2).replace(',', '.'));
      boolean last = part == 2 || parts.group(part + 3) == null;
      if ((part > 0 && value > 60) || (!last && value != Math.rint(value))) {
        return Double.NaN;
      }
      degrees += value / Math.pow(60, part);
    }
    return parts.group(1).isEmpty() || parts.group(1).equals("+") ? degrees : -degrees;
  }

  /** The degrees in a number whose decimals are minutes and seconds; NaN if they cannot be. */
  static double unpacked(double packed) {
    BigDecimal[] degrees = BigDecimal.valueOf(packed).divideAndRemainder(BigDecimal.ONE);
    BigDecimal[] minutes = degrees[1].movePointRight(2).divideAndRemainder(BigDecimal.ONE);
    double seconds = minutes[1].movePointRight(2).doubleValue();
    return Math.abs(minutes[0].doubleValue()) > 60 || Math.abs(seconds) > 60
        ? Double.NaN
        : degrees[0].doubleValue() + minutes[0].doubleValue() / 60 + seconds / 3600;
  }
}
