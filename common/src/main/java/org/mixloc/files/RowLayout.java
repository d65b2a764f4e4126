package org.mixloc.files;

import java.util.List;
import org.mixloc.network.NetworkBuilder;

/** One of the ways in which a table can hold measurements. */
interface RowLayout {

  /** The places of the columns that hold readings; -1 stands for none. */
  List<Integer> readingPlaces();

  /** Adds the readings of a row. */
  void read(Row row, MeasurementCells cells, NetworkBuilder network);

  /** The most cells that a row may have. */
  default int width(Header header) {
    return header.cells().size();
  }

  /** The dimension that the readings show; 3 where they show none. */
  default int dimension() {
    return 3;
  }

  /** Whether a row is a node's own coordinates. */
  default boolean isFix(Row row) {
    return false;
  }

  /** Whether the table only says who will measure what. */
  default boolean isPlan() {
    return false;
  }
}
