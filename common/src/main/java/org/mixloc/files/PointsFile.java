package org.mixloc.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;

/** A file of anchors or of true positions: {@code id,x,y} and perhaps {@code z}. */
final class PointsFile {
  private final Table table;
  private final List<String> ids = new ArrayList<>();
  private int dimension;

  PointsFile(Path path) {
    table =
        Table.open(
            TextFile.inspect(path),
            Column.OF_POINTS,
            (header, next) ->
                header.has(Column.ID) && (hasCoordinates(header) || header.has(Column.LATITUDE)),
            "id,x,y,z");
    Header header = table.header();
    if (!hasCoordinates(header)) {
      throw new InputException(
          table.atHeader(
              Findings.quote(header.name(Column.LATITUDE))
                  + " means latitude and longitude; "
                  + LengthUnits.PROJECT));
    }
    header
        .ambiguity()
        .ifPresent(
            cause -> {
              throw new InputException(table.atHeader(cause));
            });
    table.scan(
        row -> {
          dimension = row.isEmpty(header.place(Column.Z)) ? 2 : 3;
          return dimension == 2;
        });
  }

  Table table() {
    return table;
  }

  /** 3 if any row has a z, 2 if none has, and 0 if there are no rows. */
  int dimension() {
    return dimension;
  }

  /** The ids that were read. */
  List<String> ids() {
    return ids;
  }

  /** Hands over each point. Where positions are optional, a row with no coordinates has none. */
  PointsFile read(Findings findings, boolean optional, BiConsumer<String, Point> sink) {
    Header header = table.header();
    table.read(
        findings,
        header.cells().size(),
        row -> {
          if (optional
              && row.isEmpty(header.place(Column.X))
              && row.isEmpty(header.place(Column.Y))) {
            return;
          }
          String id = table.id(row, Column.ID);
          sink.accept(
              id,
              new Point(
                  table.number(row, Column.X),
                  table.number(row, Column.Y),
                  dimension == 3 ? table.number(row, Column.Z) : 0));
          ids.add(id);
        });
    return this;
  }

  private static boolean hasCoordinates(Header header) {
    return header.has(Column.X) && header.has(Column.Y);
  }
}
