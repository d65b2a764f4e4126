package org.mixloc.track.message;

import org.mixloc.factor.RangeCorrection;

/**
 * The bias of the ranges: each is too long by an offset and by a share of its length.
 *
 * @param hops from the node that found it
 */
public record Calibration(float offset, float scale, int hops) {
  public static final Calibration UNKNOWN = new Calibration(0, 0, Byte.MAX_VALUE);

  public static Calibration found(double offset, double scale) {
    return new Calibration((float) offset, (float) scale, 0);
  }

  /** As a solve states it, by the reading and not by the length. */
  public static Calibration of(RangeCorrection bias) {
    return found(bias.offset() * bias.scale(), bias.scale() - 1);
  }

  public RangeCorrection correction() {
    return new RangeCorrection(offset / (1.0 + scale), scale / (1.0 + scale), 0);
  }

  /** By how much a range of this length is too long. */
  public double excess(double length) {
    return offset + scale * length;
  }

  /** This one, or a neighbour's if that comes from nearer by. */
  public Calibration orNearer(Calibration heard) {
    return heard.hops < hops ? new Calibration(heard.offset, heard.scale, heard.hops + 1) : this;
  }
}
