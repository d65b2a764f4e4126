package org.mixloc.generate;

/** Which nodes are anchors. */
enum Placement {
  /** Any nodes; but a handful, which chance might leave flat, are spread far apart. */
  RANDOM,
  /** The nodes nearest the corners of the network. */
  CORNERS,
  /** Nodes together in the middle. */
  HUDDLE,
  /** Nodes on the floor, z = 0 (y = 0 in 2-D), with all the others above it. */
  FLOOR
}
