package org.mixloc.files;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which cell of a row holds which column. */
final class Header {
  /** A unit after a name: "x (m)", "range [mm]", "azimuth_deg". */
  private static final Pattern UNIT =
      Pattern.compile("[\\s_(\\[/]+(mm|cm|km|m|ft|feet|meters|metres|rad|deg|gon)[)\\]]?$");

  private static final Pattern NOT_OF_THE_NAME = Pattern.compile("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]");

  private final List<String> cells;
  private final int[] places = new int[Column.values().length];
  private final Map<Column, String> units = new EnumMap<>(Column.class);
  private final Map<Column, String> rivals = new EnumMap<>(Column.class);

  Header(List<String> cells, List<Column> known) {
    this.cells = cells;
    Arrays.fill(places, -1);
    // A column's own name wins over any synonym, which is then an extra column.
    Set<Column> named = EnumSet.noneOf(Column.class);
    for (boolean ownNames : new boolean[] {true, false}) {
      for (int place = 0; place < cells.size(); place++) {
        String text = cells.get(place).toLowerCase(Locale.ROOT);
        Matcher unit = UNIT.matcher(text);
        boolean hasUnit = unit.find();
        String name =
            NOT_OF_THE_NAME
                .matcher(hasUnit ? text.substring(0, unit.start()) : text)
                .replaceAll("");
        Column column = known.stream().filter(it -> it.answersTo(name)).findFirst().orElse(null);
        if (column == null || (ownNames ? !column.label().equals(name) : named.contains(column))) {
          continue;
        }
        if (ownNames) {
          named.add(column);
        }
        if (has(column)) {
          rivals.put(column, cells.get(place));
        } else {
          places[column.ordinal()] = place;
          if (hasUnit) {
            units.put(column, shortUnit(unit.group(1)));
          }
        }
      }
    }
  }

  boolean has(Column column) {
    return place(column) >= 0;
  }

  /** The column's place in a row, or -1. */
  int place(Column column) {
    return places[column.ordinal()];
  }

  /** The column's name as the file spells it. */
  String name(Column column) {
    return has(column) ? cells.get(place(column)) : column.label();
  }

  List<String> cells() {
    return cells;
  }

  /** The unit that follows the column's name, if any. */
  Optional<String> unit(Column column) {
    return Optional.ofNullable(units.get(column));
  }

  /** Why the header can be read in two ways, if it can. */
  Optional<String> ambiguity() {
    return rivals.entrySet().stream()
        .findFirst()
        .map(
            rival ->
                "the columns %s and %s could both be '%s'; rename or remove one"
                    .formatted(
                        Findings.quote(name(rival.getKey())),
                        Findings.quote(rival.getValue()),
                        rival.getKey().label()));
  }

  private static String shortUnit(String unit) {
    return unit.equals("feet") ? "ft" : unit.startsWith("met") ? "m" : unit;
  }
}
