package org.mixloc.files;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's numbers, with a decimal point or a decimal comma. "1,234" could be either a
 * fraction or a thousand, so the rest of the file must settle it.
 */
final class Numbers {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([,.' ])\\d{3}(?:\\2\\d{3})*+)(?:(?!\\2)([.,])(\\d*))?");
  private static final Pattern SPACES = Pattern.compile("\\p{Zs}");
  private static final char MINUS_SIGN = 0x2212;
  private static final int POINT = 0;
  private static final int COMMA = 1;

  /** A number whose one mark is followed by exactly three digits. */
  record Doubt(long line, String text) {}

  private final boolean[] surelyDecimal = new boolean[2];
  private final @Nullable Doubt[] doubts = new Doubt[2];

  /** Whether text is a number in any of the forms that we read. */
  static boolean looksLikeOne(String text) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    if (!Character.isDigit(first) && "+-.,".indexOf(first) < 0 && first != MINUS_SIGN) {
      return false;
    }
    String plain = plain(text);
    return PLAIN.matcher(plain.replace(',', '.')).matches() || GROUPED.matcher(plain).matches();
  }

  /** The finite number in a cell that is not empty, or NaN. */
  double parse(Row row, int place) {
    String text = row.text(place);
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if ((next < '0' || next > '9')
          && (next == '.' ? !surelyDecimal[POINT] : "+-eE".indexOf(next) < 0)) {
        return parseUnusual(row, place);
      }
    }
    try {
      return finite(JavaDoubleParser.parseDouble(text));
    } catch (NumberFormatException other) {
      return parseUnusual(row, place);
    }
  }

  /** The first number that the whole file leaves ambiguous. Semicolons imply decimal commas. */
  Optional<Doubt> ambiguous(char separator) {
    if (surelyDecimal[COMMA] && doubts[POINT] != null) {
      return Optional.of(doubts[POINT]);
    }
    boolean pointInUse = surelyDecimal[POINT] || doubts[POINT] != null;
    boolean settled = !pointInUse && (surelyDecimal[COMMA] || separator == ';');
    return settled ? Optional.empty() : Optional.ofNullable(doubts[COMMA]);
  }

  private double parseUnusual(Row row, int place) {
    String text = plain(row.text(place));
    Matcher grouped = GROUPED.matcher(text);
    int mark = text.indexOf(',') >= 0 ? COMMA : POINT;
    if (grouped.matches()) {
      String groupMark = grouped.group(2);
      boolean once = text.indexOf(groupMark) == text.lastIndexOf(groupMark);
      if (grouped.group(3) != null) {
        surelyDecimal[grouped.group(3).equals(",") ? COMMA : POINT] = true;
        return finite(
            Double.parseDouble(grouped.group(1).replace(groupMark, "") + "." + grouped.group(4)));
      }
      if (!once || !",.".contains(groupMark)) {
        return finite(Double.parseDouble(text.replace(groupMark, "")));
      }
      if (doubts[mark] == null) {
        doubts[mark] = new Doubt(row.line(), text);
      }
      return Double.parseDouble(text.replace(',', '.'));
    }
    String plain = text.replace(',', '.');
    if (!PLAIN.matcher(plain).matches()) {
      return Double.NaN;
    }
    surelyDecimal[mark] |= plain.indexOf('.') >= 0;
    return finite(Double.parseDouble(plain));
  }

  private static String plain(String text) {
    return SPACES.matcher(text.replace(MINUS_SIGN, '-')).replaceAll(" ");
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
