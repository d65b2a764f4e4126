package outside;

import java.util.List;
import org.mixloc.network.Point;
import org.mixloc.plugin.End;
import org.mixloc.plugin.MeasurementKind;
import org.mixloc.plugin.Scalar;

/** A one-way range between two nodes whose clocks are off, each by a length of its own. */
public final class Pseudorange implements MeasurementKind {
  @Override
  public String name() {
    return "pseudorange";
  }

  @Override
  public List<Scalar> scalars() {
    return List.of(new Scalar("clock", End.FROM, 0, 0.5), new Scalar("clock", End.TO, 0, 0.5));
  }

  @Override
  public double predict(Point to, Point to2, double[] clocks) {
    return to.norm() + clocks[0] - clocks[1];
  }
}
