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
  static Optional<String> doubt(NetworkTables tables, Supplier<Network> network) {
    NetworkFiles options = tables.options;
    // An option that the first release lacked says that the column is meant.
    Optional<Table> heights =
        tables
            .anchors
            .filter(
                file -> file.dimension == 3 && !file.isGeographic() && options.height().isEmpty())
            .map(file -> file.table);
    Optional<Table> bearings =
        tables
            .measurements
            .map(file -> file.table)
            .filter(it -> options.axes() == Axes.OWN && !it.has(Column.AXES))
            .filter(it -> options.azimuth() != Azimuth.CLOCKWISE);
    return heights
        .flatMap(it -> doubt(it, Column.Z, network))
        .or(() -> bearings.flatMap(it -> doubt(it, Column.AZIMUTH, network)));
  }

  private static Optional<String> doubt(Table table, Column column, Supplier<Network> network) {
    Header header = table.header();
    if (!header.claimedAs(Column.Claim.LATER_SYNONYM).contains(column)) {
      return Optional.empty();
    }
    ColumnEvidence evidence =
        column == Column.Z
            ? ColumnEvidence.ofHeights(network.get())
            : ColumnEvidence.ofBearings(network.get());
    boolean ambiguous = AMBIGUOUS.contains(header.cell(header.place(column)).looseName());
    if (evidence == ColumnEvidence.FOR || (evidence == ColumnEvidence.NONE && !ambiguous)) {
      return Optional.empty();
    }
    return Optional.of(
        "%s: passed over the column %s, since the ranges %s that it holds %s; if it does, pass --columns %s=NAME"
            .formatted(
                table.name(),
                Findings.quote(header.name(column)),
                evidence == ColumnEvidence.NONE ? "cannot show" : "do not bear out",
                column == Column.Z ? "heights" : "bearings",
                column.label()));
  }
}
