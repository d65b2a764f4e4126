package org.mixloc.runtime.part;

import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.track.TrackPart;
import org.mixloc.track.message.TrackSetup;

/** What a part is made from: the nodes of a solve, or room for those of a tracking run. */
public sealed interface Seed permits PartSeed, Seed.Tracking {
  int part();

  Faults faults();

  /** One of so many parts of a tracking run. Its nodes come with its orders. */
  record Tracking(int part, int parts, TrackSetup setup, Faults faults) implements Seed {
    public TrackPart grow(TrackPart.Driver driver) {
      return new TrackPart(part, parts, setup, faults, driver);
    }
  }
}
