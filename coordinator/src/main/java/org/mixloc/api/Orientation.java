package org.mixloc.api;

import org.mixloc.network.Quaternion;

/** How a node's own axes, or those of one of its set-ups, lie in the anchors'. */
public interface Orientation {
  /** The set-up's name; empty for rows that name none. */
  String setup();

  /** The rotation that takes a vector in those axes to the anchors'. */
  Quaternion rotation();

  /** The predicted root mean square of the angle by which it is off, in radians. */
  double sigma();
}
