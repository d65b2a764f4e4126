package org.mixloc.protocol;

import java.util.Arrays;

/** The keys of several sums, in rising order. Most of them come again and again. */
final class SortedKeys {
  private double[] keys = new double[16];
  private int size;

  void addAll(double[] more) {
    for (double key : more) {
      int place = -1 - rankOf(key);
      if (place >= 0) {
        keys = size < keys.length ? keys : Arrays.copyOf(keys, 2 * size);
        System.arraycopy(keys, place, keys, place + 1, size++ - place);
        keys[place] = key;
      }
    }
  }

  int size() {
    return size;
  }

  /** For a key that is not there, −1 less the rank that it would have. */
  int rankOf(double key) {
    return Arrays.binarySearch(keys, 0, size, key);
  }

  double[] toArray() {
    return Arrays.copyOf(keys, size);
  }
}
