package org.mixloc.graph;

import java.util.Arrays;
import java.util.Optional;

/** The records that we read, by what they say. The names are the tags of g2o and of PyFG. */
enum GraphRecord {
  POSE("VERTEX_SE2", "VERTEX_SE3:QUAT"),
  POINT("VERTEX_XY VERTEX_POINT_XY", "VERTEX_XYZ VERTEX_TRACKXYZ"),
  BETWEEN("EDGE_SE2", "EDGE_SE3:QUAT"),
  SIGHTING("EDGE_SE2_XY", "EDGE_SE3_XYZ EDGE_SE3_TRACKXYZ"),
  BEARING("EDGE_BEARING_SE2_XY", ""),
  POSE_PRIOR("EDGE_PRIOR_SE2 VERTEX_SE2:PRIOR", "EDGE_SE3_PRIOR VERTEX_SE3:QUAT:PRIOR"),
  POINT_PRIOR("EDGE_PRIOR_SE2_XY EDGE_PRIOR_XY VERTEX_XY:PRIOR", "VERTEX_XYZ:PRIOR"),
  /** Where a sensor sits on its body. */
  OFFSET("", "PARAMS_SE3OFFSET"),
  RANGE("EDGE_RANGE", "EDGE_RANGE"),
  FIX("FIX", "FIX");

  private final String flat;
  private final String solid;

  GraphRecord(String flat, String solid) {
    this.flat = " " + flat + " ";
    this.solid = " " + solid + " ";
  }

  static Optional<GraphRecord> tagged(String tag) {
    return Arrays.stream(values())
        .filter(it -> !tag.isEmpty() && (it.flat + it.solid).contains(" " + tag + " "))
        .findFirst();
  }

  /** The dimension that one of its tags implies; 0 if it suits both. */
  int dimension(String tag) {
    return flat.equals(solid) ? 0 : flat.contains(" " + tag + " ") ? 2 : 3;
  }

  /** Whether PyFG puts a time before the names. */
  boolean isTimed() {
    return this != POINT && this != FIX && this != OFFSET;
  }

  boolean isVertex() {
    return this == POSE || this == POINT;
  }
}
