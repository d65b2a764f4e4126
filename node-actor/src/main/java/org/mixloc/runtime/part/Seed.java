package org.mixloc.runtime.part;

import org.mixloc.runtime.fault.Faults;
import org.mixloc.track.message.TrackSetup;

/** What a part is made from: the nodes of a solve, or room for those of a tracking run. */
public sealed interface Seed permits PartSeed, Seed.Tracking {
  int part();

  Faults faults();

  Part grow(PartDriver driver);

  /** One of so many parts of a tracking run. Its nodes come with its orders. */
  record Tracking(int part, int parts, TrackSetup setup, Faults faults) implements Seed {
    @Override
    public Part grow(PartDriver driver) {
      return new TrackPart(this, driver);
    }
  }
}
