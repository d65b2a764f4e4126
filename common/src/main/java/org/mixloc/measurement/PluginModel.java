package org.mixloc.measurement;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixloc.geometry.Elementary;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.plugin.MeasurementKind;
import org.mixloc.plugin.Scalar;
import org.mixloc.plugin.loading.Plugins;

/**
 * A plug-in's kind as a model. What the plug-in does not declare is found by trying its readings.
 */
final class PluginModel implements ScalarModel {
  /** The residual where a kind has no finite reading. No fit can gain by going there. */
  private static final double UNFIT = 1e30;

  /** Legs that lie along no axis and in no plane of symmetry. */
  private static final Point FIRST = new Point(0.48, -0.6, 0.64);

  private static final Point SECOND = new Point(-0.31, 0.83, 0.22);

  /** A reading that a motion changes by a smaller share is changed by rounding alone. */
  private static final double UNCHANGED = 1e-9;

  /**
   * The natural logarithms of the distances between which a reading is looked for, and the halvings
   * that find it to rounding.
   */
  private static final double LOG_REACH = 20;

  private static final int HALVINGS = 50;

  private final MeasurementKind plugin;
  private final String label;
  private final int targets;
  private final List<Scalar> scalars;
  private final double[] means;
  private final Set<Motion> invariances = EnumSet.noneOf(Motion.class);

  /** 1 or −1 if the reading only rises, or only falls, with the distance to one target; else 0. */
  private final double trend;

  PluginModel(MeasurementKind plugin) {
    this.plugin = plugin;
    label = Plugins.nameOf(plugin, plugin::name);
    targets = Plugins.call(plugin, plugin::targets);
    scalars = Plugins.call(plugin, () -> List.copyOf(plugin.scalars()));
    means = scalars.stream().mapToDouble(Scalar::mean).toArray();
    if (targets != 1 && targets != 2) {
      throw refusal("has " + targets + " targets; a kind has 1 or 2");
    }
    for (Scalar scalar : scalars) {
      if (scalar.end().ordinal() > targets
          || Double.isInfinite(scalar.sigma())
          || scalars.stream()
                  .filter(it -> it.name().equals(scalar.name()) && it.end() == scalar.end())
                  .count()
              > 1) {
        throw refusal(
            "declares "
                + scalar
                + "; each needs a finite sigma and an end that its rows have, and is declared once");
      }
    }
    Arrays.stream(Motion.values()).filter(this::overlooks).forEach(invariances::add);
    trend = targets == 1 && invariances.containsAll(Motion.rigid()) ? trend() : 0;
  }

  /** Completes "the plug-in ...". */
  InputException refusal(String what) {
    return Plugins.failure(plugin, what);
  }

  @Override
  public Kind kind() {
    return Kind.PLUGIN;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public int targets() {
    return targets;
  }

  @Override
  public Quantity quantity() {
    return Quantity.OTHER;
  }

  /** How much a reading changes, to first order, when its targets move by a whole link. */
  @Override
  public double unit(double length, double reading) {
    double link = length > 0 ? length : 1;
    double[] slopes = slopesAmong(link);
    double unit = link * Math.max(Point.at(slopes, 0).norm(), Point.at(slopes, 3).norm());
    return unit > 0 ? unit : 1;
  }

  @Override
  public Set<Motion> invariances() {
    return invariances;
  }

  @Override
  public Set<LocusKind> loci() {
    return trend == 0 ? LocusKind.ONLY_READING : Set.of(LocusKind.LENGTH);
  }

  @Override
  public double magnitude(double reading) {
    return trend == 0 ? reading : distance(reading, new double[means.length]);
  }

  /**
   * Where a leg is unknown any other stands in, which is exact for scalars that add to the reading.
   */
  @Override
  public double atMeans(Legs legs) {
    double[] departures = legs.scalars(means.length);
    boolean known = legs.firstLength() > 0 && legs.secondLength() > 0;
    Point first =
        trend != 0
            ? FIRST.times(distance(legs.measured(), departures))
            : known ? legs.first() : FIRST;
    Point second = known ? legs.second() : SECOND;
    double added = predict(first, second, departures) - predict(first, second);
    return legs.measured() - (Double.isFinite(added) ? added : 0);
  }

  @Override
  public double priorError(double length) {
    double[] slopes = slopesAmong(length);
    return Math.sqrt(
        IntStream.range(0, means.length)
            .mapToDouble(scalar -> slopes[6 + scalar] * scalars.get(scalar).sigma())
            .map(error -> error * error)
            .sum());
  }

  @Override
  public List<Scalar> scalars() {
    return scalars;
  }

  @Override
  public double predict(Point first, Point second) {
    return predict(first, second, new double[means.length]);
  }

  @Override
  public double predict(Point first, Point second, double[] departures) {
    return Plugins.call(plugin, () -> plugin.predict(first, second, values(departures)));
  }

  @Override
  public double residual(Legs legs) {
    double residual = predict(legs) - legs.measured();
    return Double.isFinite(residual) ? residual : UNFIT;
  }

  @Override
  public void differentiate(Legs legs, double residual, double weight, Slopes into) {
    double[] slopes = derivatives(legs.first(), legs.second(), values(legs.scalars(means.length)));
    into.set(Point.at(slopes, 0).times(weight), Point.at(slopes, 3).times(weight));
    for (int scalar = 0; scalar < means.length; scalar++) {
      into.setScalar(scalar, weight * slopes[6 + scalar]);
    }
  }

  @Override
  public double wild(Draws draws, double spacing) {
    return predict(
        draws.normal(3).unit().times(draws.wildLength(spacing)),
        draws.normal(3).unit().times(draws.wildLength(spacing)));
  }

  private double[] slopesAmong(double link) {
    return derivatives(
        FIRST.times(link), (targets == 1 ? FIRST : SECOND).times(link), means.clone());
  }

  /** The distance at which a kind with a trend reads this, by bisection. */
  private double distance(double reading, double[] departures) {
    double log = 0;
    for (int halving = 1; halving <= HALVINGS; halving++) {
      log +=
          Math.copySign(
              Math.scalb(LOG_REACH, -halving), trend * (reading - atLogDistance(log, departures)));
    }
    return Elementary.exp(log);
  }

  private double atLogDistance(double log, double[] departures) {
    Point leg = FIRST.times(Elementary.exp(log));
    return predict(leg, leg, departures);
  }

  private double trend() {
    double[] none = new double[means.length];
    double[] signs =
        DoubleStream.iterate(-LOG_REACH, log -> log < LOG_REACH, log -> log + 1)
            .map(log -> Math.signum(atLogDistance(log + 1, none) - atLogDistance(log, none)))
            .distinct()
            .toArray();
    return signs.length == 1 && !Double.isNaN(signs[0]) ? signs[0] : 0;
  }

  private double[] values(double[] departures) {
    double[] values = new double[means.length];
    Arrays.setAll(values, scalar -> means[scalar] + departures[scalar]);
    return values;
  }

  /** Where the plug-in has none that is finite, zero. */
  private double[] derivatives(Point first, Point second, double[] values) {
    double[] slopes = Plugins.call(plugin, () -> plugin.derivatives(first, second, values).clone());
    if (slopes.length != 6 + means.length) {
      throw refusal(
          "gave " + slopes.length + " derivatives, where " + (6 + means.length) + " are needed");
    }
    Arrays.setAll(slopes, index -> Double.isFinite(slopes[index]) ? slopes[index] : 0);

    return slopes;
  }

  /** Tried on links from a centimetre to ten kilometres, were the unit a metre. */
  private boolean overlooks(Motion motion) {
    UnaryOperator<Point> move =
        switch (motion) {
          case TURN -> Rotation.about(SECOND)::apply;
          case SPIN -> Rotation.about(Point.axis(2))::apply;
          case SCALE -> leg -> leg.times(1.7);
          case SHIFT, MIRROR, FLIP, ROLL -> motion.reflection()::apply;
        };
    return DoubleStream.of(0.01, 1, 100, 10_000)
        .noneMatch(
            link -> {
              Point first = FIRST.times(link);
              Point second = targets == 1 ? first : SECOND.times(link);
              double reading = predict(first, second);
              return Math.abs(predict(move.apply(first), move.apply(second)) - reading)
                  > UNCHANGED * (Math.abs(reading) + unit(link, reading));
            });
  }
}
