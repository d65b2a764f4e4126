package org.mixloc.network;

/** The natural order of ids: runs of digits compare as numbers, so n2 comes before n10. */
final class IdOrder {
  private IdOrder() {}

  static int compare(String left, String right) {
    int i = 0;
    int j = 0;
    while (i < left.length() && j < right.length()) {
      int leftDigits = digits(left, i);
      int rightDigits = digits(right, j);
      if (leftDigits > 0 && rightDigits > 0 && leftDigits != rightDigits) {
        return leftDigits - rightDigits;
      }
      for (int step = Math.max(1, Math.min(leftDigits, rightDigits)); step > 0; step--) {
        int difference = left.charAt(i++) - right.charAt(j++);
        if (difference != 0) {
          return difference;
        }
      }
    }
    return left.length() - right.length();
  }

  private static int digits(String id, int start) {
    int end = start;
    while (end < id.length() && id.charAt(end) >= '0' && id.charAt(end) <= '9') {
      end++;
    }
    return end - start;
  }
}
