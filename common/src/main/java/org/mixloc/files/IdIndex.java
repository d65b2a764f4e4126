package org.mixloc.files;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Ids, found by what is left of them after the slips of hands and spreadsheets. */
final class IdIndex {
  static final IdIndex NONE = new IdIndex(List.of());

  private final Set<String> keys = new HashSet<>();

  IdIndex(Collection<String> ids) {
    ids.stream().filter(id -> !id.isEmpty()).forEach(id -> keys.add(key(id)));
  }

  boolean hasOneLike(String id) {
    return keys.contains(key(id));
  }

  /**
   * An id less its case, the zeros before a number, a ".0" at its end, and any space, hyphen or
   * underscore after a letter. So 007 is like 7, and "Tag 1" like "tag_01", but 1-1 is not like 11.
   */
  static String key(String id) {
    int end = id.length();
    while (end > 0 && id.charAt(end - 1) == '0') {
      end--;
    }
    boolean emptyFraction =
        end < id.length()
            && end > 1
            && ".,".indexOf(id.charAt(end - 1)) >= 0
            && isDigit(id, end - 2);
    String bare = (emptyFraction ? id.substring(0, end - 1) : id).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder(bare.length());
    for (int at = 0; at < bare.length(); at++) {
      char next = bare.charAt(at);
      char last = key.isEmpty() ? ' ' : key.charAt(key.length() - 1);
      boolean padding =
          next == '0' && isDigit(bare, at + 1) && !Character.isDigit(last) && last != '.';
      boolean gap = (next == '-' || next == '_' || Row.isBlank(next)) && Character.isLetter(last);
      if (!padding && !gap) {
        key.append(next);
      }
    }
    return key.toString();
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && Character.isDigit(text.charAt(at));
  }
}
