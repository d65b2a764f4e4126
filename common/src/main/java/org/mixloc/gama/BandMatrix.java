package org.mixloc.gama;

import java.util.List;
import java.util.StringTokenizer;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Covariance;

/** A {@code <cov-mat>}: the upper band of a covariance matrix, row by row. */
final class BandMatrix {
  /** An observation has three numbers at most, so only this much of each row can be its own. */
  private static final int KEPT = 3;

  private final XmlElement element;
  private final double[] entries;

  /** For each row, its last column that is not zero. */
  private final int[] reach;

  /** Reads the matrix of a set that holds this many numbers. */
  BandMatrix(XmlElement element, int size) {
    this.element = element;
    double band = element.number("band");
    if (element.number("dim") != size) {
      throw element.fault(
          "has dim %s, but its set holds %s; make them agree"
              .formatted(Findings.quote(element.word("dim")), Findings.count(size, "number")));
    }
    if (band < 0 || band >= size || band != Math.rint(band)) {
      throw element.fault("needs a band from 0 to " + (size - 1));
    }
    entries = new double[KEPT * size];
    reach = new int[size];
    StringTokenizer words = new StringTokenizer(element.text());
    long wanted = (long) (size * (band + 1) - band * (band + 1) / 2);
    if (words.countTokens() != wanted) {
      throw element.fault(
          "holds %s, but its dim and band need %s"
              .formatted(Findings.count(words.countTokens(), "number"), wanted));
    }
    for (int row = 0; row < size; row++) {
      for (int column = row; column < size && column <= row + band; column++) {
        double entry = element.toNumber("an entry", words.nextToken());
        reach[row] = entry == 0 ? reach[row] : column;
        if (column - row < KEPT) {
          entries[KEPT * row + column - row] = entry;
        }
      }
    }
  }

  /** The covariance of the observation whose numbers, on these axes, start at this row. */
  Covariance block(int first, List<Integer> axes) {
    double[][] block = new double[KEPT][KEPT];
    for (int row = 0; row < axes.size(); row++) {
      if (!(entries[KEPT * (first + row)] > 0)) {
        throw element.fault("has a variance that is not positive, in row " + (first + row + 1));
      }
      for (int column = row; column < axes.size(); column++) {
        block[axes.get(row)][axes.get(column)] = entries[KEPT * (first + row) + column - row];
      }
    }
    return new Covariance(
        block[0][0], block[0][1], block[0][2], block[1][1], block[1][2], block[2][2]);
  }

  /** Whether these rows are correlated with a later one. */
  boolean reachesBeyond(int first, int count) {
    return IntStream.range(first, first + count).anyMatch(row -> reach[row] >= first + count);
  }
}
