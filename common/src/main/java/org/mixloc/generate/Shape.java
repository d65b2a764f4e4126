package org.mixloc.generate;

/** How the nodes are laid out. */
enum Shape {
  /** An exact lattice, as near to a cube or a square as the count allows. */
  GRID,
  /** That lattice, with each coordinate moved by up to 35% of the spacing. */
  JITTERED,
  /** Uniformly at random in a cube or a square, as densely as the lattice. */
  CLOUD,
  /** A jittered lattice three nodes wide and high, and as long as it takes. */
  CORRIDOR,
  /** That corridor, bent into a closed tunnel. */
  RING,
  /** Jittered lattices of about 27 nodes, each with its own anchors, too far apart for links. */
  ROOMS
}
