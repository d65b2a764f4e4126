package org.mixloc.measurement;

import java.util.Optional;
import org.mixloc.network.Covariance;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;

/**
 * One row of a file of measurements, as a model reads it. A number is taken from the named column
 * or else from {@code value}. A cell that makes no sense throws an {@link InputException}.
 */
public interface Cells {
  String from();

  String to();

  String to2();

  /** In the unit of the reading, with angles in radians; NaN if the row states none. */
  double sigma();

  double number(String column);

  /** A positive length; NaN where a log says that it has no reading. */
  double range(String column);

  /** An angle from 0 to π, in radians; NaN if the file has been refused already. */
  double angle(String column);

  /** From {@code x,y,z}. */
  Point vector();

  /** From {@code azimuth,elevation}, or from {@code x,y,z}. */
  Point direction();

  /** The column of the one angle that a bearing gives, if it gives only one. */
  Optional<String> loneAngle();

  /** In radians from x toward y; NaN if the file has been refused already. */
  double azimuth();

  /** In radians above the horizon; NaN if the file has been refused already. */
  double elevation();

  /** In radians, counter-clockwise; NaN if the file has been refused already. */
  double turn();

  /** From {@code x,y,z}, with NaN for those that are not given. */
  Point coordinates();

  /** From {@code xx,xy,xz,yy,yz,zz}, if the row has them. */
  Optional<Covariance> covariance();

  /** From {@code yaw}, or from {@code qx,qy,qz,qw}. */
  Quaternion rotation();

  /** In radians; NaN if the row states none. */
  double sigmaAngle();

  /** The network's: 2 or 3. */
  int dimension();
}
