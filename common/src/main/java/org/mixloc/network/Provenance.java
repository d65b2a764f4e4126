package org.mixloc.network;

import java.util.Optional;
import java.util.Set;

/** How a network was read from its files. */
public interface Provenance {
  /** What was read, and which columns of numbers were not, in one line. The wording may change. */
  String summary();

  /** The unit of every length in the network, if a file or an option stated one. */
  Optional<LengthUnit> unit();

  /** The way in which azimuths were taken to run; empty if there were none. */
  Optional<Azimuth> azimuth();

  /** The unit that azimuths were taken in; empty if there were none, or the file stated theirs. */
  Optional<AngleUnit> assumedAzimuthUnit();

  /** The nodes that moved while they were measured. The network has none of their rows. */
  Set<String> moved();

  /** Whether this is one of the network's warnings that casts no doubt on the positions. */
  boolean isHarmless(String warning);

  /** How the axes lie on the earth, if the files gave latitudes and longitudes. */
  default Optional<Georeference> georeference() {
    return Optional.empty();
  }

  /**
   * Where x and y point, if the files say: two of the letters n, e, s and w. Left-handed axes, such
   * as {@code ne}, make the network a mirror image of the ground.
   */
  default Optional<String> compass() {
    return Optional.empty();
  }
}
