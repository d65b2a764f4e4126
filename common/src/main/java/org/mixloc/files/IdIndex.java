package org.mixloc.files;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Ids, found by what is left of them after the slips of hands and spreadsheets. */
final class IdIndex {
  static final IdIndex NONE = new IdIndex(List.of());

  private static final Pattern SLIPS =
      Pattern.compile(
          "(?<=\\d)[.,]0++$|(?<![\\d.])0+(?=\\d)|(?<=\\p{L})[-_\\s\\p{Z}\\x{FEFF}\\x{200B}]++");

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
    return SLIPS.matcher(id.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
