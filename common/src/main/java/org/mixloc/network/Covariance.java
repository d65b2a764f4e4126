package org.mixloc.network;

/** The covariance of a vector or a position, in length squared. In 2-D all with a z are zero. */
public record Covariance(double xx, double xy, double xz, double yy, double yz, double zz) {
  public static final Covariance ZERO = new Covariance(0, 0, 0);

  /** A covariance in a 2-D network. */
  public Covariance(double xx, double xy, double yy) {
    this(xx, xy, 0, yy, 0, 0);
  }

  /** The entry for two axes, each 0, 1 or 2. */
  public double get(int row, int column) {
    return switch (row + column) {
      case 0 -> xx;
      case 1 -> xy;
      case 2 -> row == 1 ? yy : xz;
      case 3 -> yz;
      default -> zz;
    };
  }

  /** The mean squared length of the error. */
  public double trace() {
    return xx + yy + zz;
  }

  public Covariance plus(Covariance other) {
    return new Covariance(
        xx + other.xx, xy + other.xy, xz + other.xz, yy + other.yy, yz + other.yz, zz + other.zz);
  }

  public Covariance times(double factor) {
    return new Covariance(
        xx * factor, xy * factor, xz * factor, yy * factor, yz * factor, zz * factor);
  }

  /** The covariance of the coordinates that are not NaN in this point; the rest is zero. */
  Covariance of(Point given) {
    boolean x = !Double.isNaN(given.x());
    boolean y = !Double.isNaN(given.y());
    boolean z = !Double.isNaN(given.z());
    return new Covariance(
        x ? xx : 0, x && y ? xy : 0, x && z ? xz : 0, y ? yy : 0, y && z ? yz : 0, z ? zz : 0);
  }
}
