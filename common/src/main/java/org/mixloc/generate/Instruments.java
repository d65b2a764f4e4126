package org.mixloc.generate;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.measurement.Draws;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Motion;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Setup;

/** Takes a node's readings of its neighbours, with the recipe's noise and gross errors. */
final class Instruments {
  /** A blocked range is too long by between this and one spacing. */
  private static final double LEAST_DETOUR = 0.2;

  private final Recipe recipe;
  private final NetworkBuilder network;
  private final Dice noise;
  private final Dice faults;

  Instruments(Recipe recipe, NetworkBuilder network, Dice noise, Dice faults) {
    this.recipe = recipe;
    this.network = network;
    this.noise = noise;
    this.faults = faults;
  }

  /**
   * A neighbour.
   *
   * @param leg the vector to it
   * @param mast the height of its target above it
   * @param offset what is added to a range
   * @param body its first frame
   */
  record Target(String id, Point leg, double mast, double offset, Rotation body) {}

  /** Draws a node's frames, each of which takes the network's axes to those of a set-up. */
  Rotation[] frames(Dice dice) {
    return Stream.generate(() -> frame(dice)).limit(recipe.setups).toArray(Rotation[]::new);
  }

  /** Measures every neighbour, from an instrument at this height, in these frames. */
  void measure(
      String from, Set<MeasurementModel> kinds, double mast, List<Target> to, Rotation[] frames) {
    Point[] legs = to.stream().map(Target::leg).toArray(Point[]::new);
    if (legs.length > 1 && faults.chance(recipe.mislabelled)) {
      int named = faults.below(legs.length);
      legs[named] = legs[(named + 1 + faults.below(legs.length - 1)) % legs.length];
    }
    for (MeasurementModel model : Models.all()) {
      boolean upright = !model.invariances().contains(Motion.TURN);
      boolean aimed = kinds.contains(model) && model.kind().hasTarget();
      for (int first = 0; aimed && first < legs.length; first++) {
        Target target = to.get(first);
        int setup = first % frames.length;
        Setup stand =
            new Setup(recipe.axes, frames.length == 1 ? "" : "s" + (setup + 1), mast, target.mast);
        network.setup(stand);
        Rotation frame =
            model instanceof VectorModel
                ? turned(frames[setup], upright)
                : upright ? Rotation.IDENTITY : frames[0];
        Point lift = new Point(0, 0, stand.lift());
        Point seen = frame.apply(legs[first].plus(lift));
        if (model.kind().isOriented()) {
          measurePose(
              from,
              target.id,
              frames[0].apply(legs[first]),
              frames[0].after(target.body.inverse()));
        } else if (model instanceof VectorModel vector && !isBlind(model, legs[first])) {
          measure(vector, from, target.id, seen);
        } else if (model instanceof ScalarModel scalar) {
          for (int second : partners(scalar.pairing(), first, legs.length)) {
            if (isBlind(model, legs[first]) || isBlind(model, legs[second])) {
              continue;
            }
            double exact =
                scalar.predict(
                    seen,
                    frame.apply(legs[second].plus(lift)),
                    departures(scalar, from, target.id, to.get(second).id));
            measure(
                scalar,
                from,
                target.id,
                to.get(second).id,
                scalar.isRange()
                    ? Math.max(Draws.LEAST_SHARE * exact, exact * recipe.scale + target.offset)
                    : scalar.isTimed()
                        ? exact * recipe.scale + (target.offset - to.get(second).offset)
                        : exact);
          }
        }
      }
    }
    network.setup(Setup.PLAIN);
  }

  /**
   * The true scalars of a row's nodes, drawn from their priors. The radios' offsets have a setting
   * of their own.
   */
  private double[] departures(ScalarModel model, String... ends) {
    return model.scalars().stream()
        .mapToDouble(
            scalar ->
                model.isTimed()
                    ? 0
                    : scalar.sigma()
                        * new Dice(
                                recipe.seed
                                    + ((long) scalar.name().hashCode() << 32)
                                    + ends[scalar.end().ordinal()].hashCode())
                            .split()
                            .normal())
        .toArray();
  }

  /** Takes what a free node knows of its own place. */
  void locate(String id, Set<MeasurementModel> kinds, Point place) {
    boolean level = !Double.isNaN(recipe.height);
    if (level) {
      network.fix(id, new Point(Double.NaN, Double.NaN, place.z()), 0);
    }
    for (MeasurementModel kind : kinds) {
      if (kind.kind().isFix()) {
        double sigma =
            Double.isNaN(recipe.fixSigma) ? recipe.noise * recipe.spacing : recipe.fixSigma;
        Point along = longAxis();
        Point error =
            faults.chance(recipe.wild)
                ? ((VectorModel) kind).wild(faults, recipe.dimension, recipe.spacing)
                : error(sigma, along);
        Point fix = place.plus(error).plus(new Point(0, 0, level ? Double.NaN : 0));
        if (isElongated(sigma)) {
          network.fix(id, fix, covariance(sigma, along));
        } else {
          network.fix(id, fix, stated(sigma));
        }
      }
    }
  }

  /**
   * Takes what a moving node knows of its own motion. Its errors are the recipe's noise a second. A
   * velocity is in its body's axes if it has odometry, and else in the network's.
   */
  void feel(String id, Set<MeasurementModel> kinds, Wander.State state, Rotation body) {
    double sigma = recipe.noise * recipe.spacing;
    boolean odometry =
        kinds.stream().anyMatch(model -> model.kind().isMotion() && model.kind().isOriented());
    if (odometry) {
      Rotation before = turnedBy(body, -state.turn());
      network.odometry(
          id,
          before.apply(state.step()).plus(error(sigma * state.seconds(), Point.ZERO)),
          before
              .after(body.inverse())
              .quaternion()
              .after(Quaternion.about(turn(noise).times(recipe.noise * state.seconds()))),
          stated(sigma * state.seconds()),
          stated(recipe.noise * state.seconds()));
    }
    if (kinds.stream().anyMatch(model -> model.kind().isMotion() && !model.kind().isOriented())) {
      Point exact = odometry ? body.apply(state.velocity()) : state.velocity();
      network.setup(new Setup(odometry ? Axes.OWN : Axes.WORLD, "", 0, 0));
      network.velocity(id, exact.plus(error(sigma, Point.ZERO)), stated(sigma));
      network.setup(Setup.PLAIN);
    }
  }

  /** The frame of a body that has turned so far about z. */
  static Rotation turnedBy(Rotation frame, double yaw) {
    return yaw == 0 ? frame : frame.after(Rotation.of(Quaternion.ofYaw(-yaw)));
  }

  /** Whether a kind looks from above at a leg that is plumb, and so has nothing to read. */
  private static boolean isBlind(MeasurementModel model, Point leg) {
    return leg.x() == 0
        && leg.y() == 0
        && model.invariances().contains(Motion.FLIP)
        && !model.invariances().contains(Motion.TURN);
  }

  private Rotation frame(Dice dice) {
    Point[] axes =
        recipe.randomFrames
            ? dice.frame(recipe.dimension)
            : new Point[] {Point.axis(0), Point.axis(1), Point.axis(2)};
    return new Rotation(axes[0], axes[1], axes[2]);
  }

  /** A frame, as far as the recipe's axes and a kind that needs the vertical let it turn. */
  private Rotation turned(Rotation frame, boolean upright) {
    if (recipe.axes == Axes.WORLD) {
      return Rotation.IDENTITY;
    }
    Point x = new Point(frame.first().x(), frame.first().y()).unit();
    return upright || recipe.axes == Axes.LEVEL
        ? new Rotation(x, new Point(-x.y(), x.x()), Point.axis(2))
        : frame;
  }

  /** The direction in which an error is elongated; zero if none is. */
  private Point longAxis() {
    return recipe.elongation == 1 ? Point.ZERO : noise.normal(recipe.dimension).unit();
  }

  private Point error(double sigma, Point along) {
    Point round = noise.normal(recipe.dimension).times(sigma);
    return round.plus(along.times((recipe.elongation - 1) * round.dot(along)));
  }

  private boolean isElongated(double sigma) {
    return recipe.elongation > 1 && !Double.isNaN(stated(sigma));
  }

  private Covariance covariance(double sigma, Point along) {
    double[] matrix = {1, 0, 0, 1, 0, 1};
    Symmetric3.addSymmetrised(matrix, recipe.elongation * recipe.elongation - 1, along, along);
    return Symmetric3.covariance(matrix).times(sigma * sigma);
  }

  /** About how many rows of this kind a node with so many neighbours takes. */
  static double rows(MeasurementModel kind, double degree) {
    if (kind.targets() == 0) {
      return 1;
    }
    return kind instanceof ScalarModel scalar && scalar.pairing() == ScalarModel.Pairing.ALL_PAIRS
        ? degree * (degree - 1) / 2
        : degree;
  }

  private static int[] partners(ScalarModel.Pairing pairing, int first, int degree) {
    return switch (pairing) {
      case EACH -> new int[] {first};
      case AGAINST_FIRST -> first == 0 ? new int[0] : new int[] {0};
      case ALL_PAIRS -> IntStream.range(first + 1, degree).toArray();
    };
  }

  private void measure(VectorModel model, String from, String to, Point exact) {
    double sigma = recipe.noise * model.level(recipe.spacing);
    Point along = model.kind().hasLength() ? longAxis() : Point.ZERO;
    Point reading = model.disturb(exact, error(sigma, along));
    if (faults.chance(recipe.wild)) {
      reading = model.wild(faults, recipe.dimension, recipe.spacing);
    }
    if (model.kind().hasLength() && isElongated(sigma)) {
      network.position(from, to, reading, covariance(sigma, along));
    } else {
      model.add(network, from, to, reading, stated(sigma));
    }
  }

  private void measurePose(String from, String to, Point exact, Rotation between) {
    double sigma = recipe.noise * recipe.spacing;
    Point vector = exact.plus(noise.normal(recipe.dimension).times(sigma));
    Point error = turn(noise).times(recipe.noise);
    if (faults.chance(recipe.wild)) {
      vector = faults.normal(recipe.dimension).unit().times(faults.wildLength(recipe.spacing));
      error = turn(faults).times(Math.PI);
    }
    network.pose(
        from,
        to,
        vector,
        between.quaternion().after(Quaternion.about(error)),
        stated(sigma),
        stated(recipe.noise));
  }

  private Point turn(Dice dice) {
    return recipe.dimension == 3 ? dice.normal(3) : new Point(0, 0, dice.normal());
  }

  private void measure(ScalarModel model, String from, String to, String to2, double exact) {
    double sigma = recipe.noise * model.unit(recipe.spacing, exact);
    double reading = model.disturb(exact, sigma * noise.normal());
    if (model.isRange() && faults.chance(recipe.blocked)) {
      reading += faults.uniform(LEAST_DETOUR, 1) * recipe.spacing;
    }
    if (faults.chance(recipe.wild)) {
      reading = model.wild(faults, recipe.spacing);
    }
    model.add(network, from, to, to2, reading, stated(sigma));
  }

  private double stated(double sigma) {
    return recipe.sigmaColumn && sigma > 0 ? sigma : NetworkBuilder.UNKNOWN_SIGMA;
  }
}
