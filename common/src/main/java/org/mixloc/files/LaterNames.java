package org.mixloc.files;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mixloc.diagnosis.ColumnEvidence;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Axes;
import org.mixloc.network.Azimuth;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/**
 * Judges the heights and bearings under names that the first release passed over. A stored file
 * must give the network that it gave, unless that was a misreading. So the ranges decide; where
 * they do not say, a name counts unless it has other meanings.
 */
final class LaterNames {
  /** Such as an hour, an allowance or a vehicle's heading. */
  private static final List<String> AMBIGUOUS =
      List.of("h", "quota", "cota", "bearing", "richtung", "rumbo");

  private LaterNames() {}

  /** Why the files are better read without their later names, if they are. */
  static Optional<String> doubt(
      NetworkTables tables, NetworkFiles options, Supplier<Network> network) {
    Optional<Table> rows = tables.measurements().map(MeasurementsFile::table);
    // An option that the first release lacked says that the column is meant.
    Optional<String> heights =
        tables
            .anchors()
            .filter(
                file -> file.dimension() == 3 && !file.isGeographic() && options.height().isEmpty())
            .flatMap(
                file ->
                    doubt(
                        file.table(),
                        Column.Z,
                        "heights",
                        () -> ColumnEvidence.ofHeights(network.get())));
    return heights.or(
        () ->
            rows.filter(
                    it ->
                        options.axes() == Axes.OWN
                            && options.azimuth() != Azimuth.CLOCKWISE
                            && !it.header().has(Column.AXES))
                .flatMap(
                    it ->
                        doubt(
                            it,
                            Column.AZIMUTH,
                            "bearings",
                            () -> ColumnEvidence.ofBearings(network.get()))));
  }

  private static Optional<String> doubt(
      Table table, Column column, String meaning, Supplier<ColumnEvidence> test) {
    Header header = table.header();
    if (!header.claimedAs(Column.Claim.LATER_SYNONYM).contains(column)) {
      return Optional.empty();
    }
    ColumnEvidence evidence = test.get();
    boolean ambiguous = AMBIGUOUS.contains(header.cell(header.place(column)).looseName());
    if (evidence == ColumnEvidence.FOR || (evidence == ColumnEvidence.NONE && !ambiguous)) {
      return Optional.empty();
    }
    return Optional.of(
        "%s: passed over the column %s, since the ranges %s that it holds %s; if it does, pass --columns %s=NAME"
            .formatted(
                table.file().name(),
                Findings.quote(header.name(column)),
                evidence == ColumnEvidence.NONE ? "cannot show" : "do not bear out",
                meaning,
                column.label()));
  }
}
