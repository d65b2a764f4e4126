package org.mixloc.cli;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Damages a sample at random: by bytes, by pieces of itself, and by words that parsers look for.
 */
final class Mutations {
  private static final List<String> WORDS =
      List.of(
          ",",
          ";",
          "\t",
          "|",
          " ",
          "  ",
          "\n",
          "\r",
          "\"",
          "'",
          "#",
          "//",
          "-",
          ".",
          ":",
          "=",
          "%",
          "@",
          "..",
          "+",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "<",
          ">",
          "\\",
          "${",
          "${nodes}",
          "0",
          "-1",
          "1e308",
          "1e-320",
          "1e2147483647",
          "1e-2147483647",
          "99999999999999999999",
          "2147483647",
          "1,234",
          "NaN",
          "Infinity",
          "null",
          "none",
          "°",
          "é",
          "İ",
          "\uFEFF",
          "\u00A0",
          "\u2212",
          "٣",
          "\uD83D\uDE00",
          "\0",
          "A",
          "P",
          "from",
          "to",
          "to2",
          "kind",
          "value",
          "sigma",
          "unit",
          "time",
          "status",
          "x",
          "z",
          "bearing",
          "angle",
          "ratio",
          "position",
          "elevation",
          "Total",
          "ambiguous",
          " (mm)",
          " (dms)",
          "km",
          "gon",
          "ms");

  private final SplittableRandom random;

  Mutations(long seed) {
    random = new SplittableRandom(seed);
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  boolean oneIn(int times) {
    return random.nextInt(times) == 0;
  }

  String of(String sample) {
    StringBuilder text = new StringBuilder(sample);
    do {
      int start = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), start + random.nextInt(oneIn(8) ? 200 : 6));
      switch (random.nextInt(6)) {
        case 0 -> text.delete(start, end);
        case 1 -> text.insert(random.nextInt(text.length() + 1), text.substring(start, end));
        case 2 -> text.insert(start, oneOf(WORDS).repeat(oneIn(40) ? 30_000 : 1));
        case 3 -> text.replace(start, end, oneOf(WORDS));
        default -> replaceWord(text, start);
      }
    } while (!oneIn(2));
    return text.toString();
  }

  byte[] of(byte[] sample) {
    byte[] bytes =
        Arrays.copyOf(sample, oneIn(4) ? random.nextInt(sample.length + 1) : sample.length);
    while (bytes.length > 0 && !oneIn(3)) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }

  /** A whole name or number gives way to another, which keeps the rest well formed. */
  private void replaceWord(StringBuilder text, int at) {
    int start = at;
    int end = at;
    while (start > 0 && isOfAWord(text.charAt(start - 1))) {
      start--;
    }
    while (end < text.length() && isOfAWord(text.charAt(end))) {
      end++;
    }
    text.replace(start, end, oneOf(WORDS));
  }

  private static boolean isOfAWord(char letter) {
    return Character.isLetterOrDigit(letter) || letter == '.';
  }
}
