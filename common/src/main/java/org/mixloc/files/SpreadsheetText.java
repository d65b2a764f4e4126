package org.mixloc.files;

import java.util.regex.Pattern;

/** Keeps text that a spreadsheet would run as a formula from being one, in a way we can undo. */
public final class SpreadsheetText {
  private static final Pattern FORMULA = Pattern.compile("'*+[=+\\-@\t\r]");
  private static final Pattern NEGATIVE_INTEGER = Pattern.compile("-[0-9]+");

  private SpreadsheetText() {}

  /** Puts an apostrophe before a formula, and one more before text that looks protected. */
  static String protect(String text) {
    return FORMULA.matcher(text).lookingAt() && !NEGATIVE_INTEGER.matcher(text).matches()
        ? "'" + text
        : text;
  }

  /** Undoes that. */
  public static String unprotect(String text) {
    return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
  }
}
