package org.mixloc.files;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell of a header, taken apart.
 *
 * @param name its letters and digits in lower case, less brackets and the commonest units
 * @param looseName the same less any unit, and less accents
 * @param title the text before the unit
 * @param remark what stands in brackets, if that is no unit; else empty
 */
record HeaderCell(
    String text, String name, String looseName, String title, @Nullable Unit unit, String remark) {
  /** Anything longer is an id or a sentence, and not worth a search for its parts. */
  private static final int LONGEST_NAME = 200;

  private static final Pattern COMMON_UNIT =
      Pattern.compile("[\\s_(\\[/]+(mm|cm|km|m|ft|feet|meters|metres|rad|deg|gon)[)\\]]?$");
  private static final Pattern NOT_OF_THE_NAME = Pattern.compile("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]");
  private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]");

  /** The last word, as in "range_mm", "Entfernung in m" or "azimuth/°". */
  private static final Pattern LAST_WORD =
      Pattern.compile("(?i)(?:[\\s_]+(?:in|en|em))?[\\h_/,.-]+([^\\h_/,.-]+)$");

  static HeaderCell of(String text) {
    if (text.length() > LONGEST_NAME) {
      return new HeaderCell(text, "", "", text, null, "");
    }
    String name = letters(COMMON_UNIT.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst(""));
    String remark = "";
    for (Pattern form : List.of(BRACKETS, LAST_WORD)) {
      for (Matcher part = form.matcher(text); part.find(); ) {
        Optional<Unit> unit = Unit.named(part.group(1));
        String title = (text.substring(0, part.start()) + text.substring(part.end())).strip();
        if (unit.isPresent()) {
          return new HeaderCell(text, name, loose(title), title, unit.get(), "");
        }
        remark = form.equals(BRACKETS) ? part.group(1).strip() : remark;
        if (TravelTimes.isUnit(remark)) {
          return new HeaderCell(text, name, loose(text), title, null, remark);
        }
      }
    }
    return new HeaderCell(text, name, loose(text), text, null, remark);
  }

  /** The letters and digits outside brackets, in lower case and without accents. */
  static String loose(String text) {
    return letters(Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD))
        .replace("œ", "oe");
  }

  /** Whether the user means this cell by that name, with or without its unit. */
  boolean isCalled(String given) {
    String wanted = Row.asId(given.strip());
    return Row.asId(text).equalsIgnoreCase(wanted) || Row.asId(title).equalsIgnoreCase(wanted);
  }

  private static String letters(String text) {
    return NOT_OF_THE_NAME.matcher(text).replaceAll("");
  }
}
