package org.mixloc.protocol;

import java.util.List;
import org.mixloc.geometry.Moments;
import org.mixloc.geometry.Spread;
import org.mixloc.network.Point;

/** The sum of some nodes' places. */
public record Places(Moments moments) implements Reduction<Places> {
  public static final Places NONE = new Places(Moments.NONE);

  public static Places of(Point place) {
    return new Places(Moments.of(List.of(place)));
  }

  @Override
  public Places plus(Places other) {
    return new Places(moments.plus(other.moments));
  }

  public Spread spread(int dimension) {
    return new Spread(moments, dimension);
  }
}
