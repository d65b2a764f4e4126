package org.mixloc.graph;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/** The words of one record, which are taken from left to right. One that is amiss throws. */
final class GraphLine {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /** Java would also take hexadecimal, NaN, and a last letter such as f. */
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  private final String[] words;
  private int next = 1;

  GraphLine(String text) {
    words = SPACES.split(text.strip(), -1);
  }

  String tag() {
    return words[0];
  }

  boolean isRemark() {
    return tag().isEmpty() || tag().startsWith("#");
  }

  /** PyFG's names start with a letter, where g2o has nothing but numbers. */
  boolean hasName() {
    return Arrays.stream(words)
        .skip(1)
        .limit(2)
        .anyMatch(word -> Character.isLetter(word.charAt(0)));
  }

  boolean hasMore() {
    return next < words.length;
  }

  String word() {
    if (!hasMore()) {
      throw new InputException(
          "this %s ends after %s, which is too soon; mend or remove it"
              .formatted(tag(), Findings.count(words.length - 1, "value")));
    }
    return words[next++];
  }

  void end() {
    if (hasMore()) {
      throw new InputException(
          "this %s has %s values, where %s are expected; put each record on its own line"
              .formatted(tag(), words.length - 1, next - 1));
    }
  }

  double number() {
    String word = word();
    double number = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw new InputException(
          Findings.quote(word)
              + " is no finite number; write one, with a point as its decimal mark");
    }
    return number;
  }

  Point point(int dimension) {
    return new Point(number(), number(), dimension == 3 ? number() : 0);
  }

  /** Four zeros, as in a file whose vertices were blanked, are no rotation. */
  Quaternion rotation(int dimension) {
    if (dimension == 2) {
      return Quaternion.ofYaw(number());
    }
    Quaternion given = new Quaternion(number(), number(), number(), number());
    return given.norm() == 0 && tag().startsWith("VERTEX") ? Quaternion.IDENTITY : given;
  }

  /** A symmetric matrix, from its upper triangle row by row. */
  double[][] symmetric(int size) {
    double[][] matrix = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = row; column < size; column++) {
        matrix[row][column] = number();
        matrix[column][row] = matrix[row][column];
      }
    }
    return matrix;
  }
}
