package example;

import java.util.List;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;
import org.mixloc.plugin.MeasurementKind;
import org.mixloc.plugin.Scalar;

/** The strength in dBm at which a node hears a neighbour, by the log-distance model. */
public final class Rssi implements MeasurementKind {
  private static final List<Scalar> SCALARS =
      List.of(
          new Scalar("power", End.TO, -40, 2), // The sender's, heard from 1 m away.
          new Scalar("path_loss", End.FROM, 2.2, 0.2)); // The exponent about the receiver.

  @Override
  public String name() {
    return "rssi";
  }

  @Override
  public List<Scalar> scalars() {
    return SCALARS;
  }

  @Override
  public double predict(Point to, Point to2, double[] scalars) {
    return scalars[0] - 10 * scalars[1] * StrictMath.log10(to.norm());
  }
}
