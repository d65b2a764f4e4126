package org.mixloc.files;

import java.util.regex.Pattern;

/** Keeps text that a spreadsheet would run as a formula from being one, in a way we can undo. */
public final class SpreadsheetText {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern NEGATIVE_INTEGER = Pattern.compile("-[0-9]+");

  private SpreadsheetText() {}

  /** Puts an apostrophe before a formula, and one more before text that looks protected. */
  static String protect(String text) {
    return hidesFormula(text) && !NEGATIVE_INTEGER.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes that. */
  public static String unprotect(String text) {
    return text.startsWith("'") && hidesFormula(text) ? text.substring(1) : text;
  }

  private static boolean hidesFormula(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == '\'') {
      first++;
    }
    return first < text.length() && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0;
  }
}
