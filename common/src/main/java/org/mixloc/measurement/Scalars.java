package org.mixloc.measurement;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.plugin.End;
import org.mixloc.plugin.Scalar;

/**
 * A node's unknowns after its position. Linked nodes hold the same variables, in the order of
 * {@link Models#variables}. Among poses the last are the rotation vector of the node's body, or in
 * 2-D its yaw; they are NaN for a node that has none.
 *
 * @param variables one bit for each of those that it holds
 * @param values each one's departure from the mean of its prior
 */
public record Scalars(int variables, double[] values) {
  /** The numbers that a position takes at the start of a block. */
  public static final int POSITION_WORDS = 3;

  /** The bit of the length that a radio adds to each range. It is the first variable. */
  public static final int RANGE_OFFSET = 1;

  /** The bits of a body's turns about x, y and z. They follow all other variables. */
  static final int FIRST_TURN = 28;

  public static final int BODY = 7 << FIRST_TURN;

  private static final Scalar TURN = new Scalar("turn", End.FROM, 0, Double.POSITIVE_INFINITY);

  public static final Scalars NONE = new Scalars(0, new double[0]);

  /** Those that a network's rows need, at their means. */
  public static Scalars neededBy(Network network) {
    int needed = 0;
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0;
          (Models.pluginScalars() != 0 || !rows.isPlain()) && row < rows.size();
          row++) {
        needed |= Models.neededScalars(Models.of(rows, row));
        needed |= rows.attitude(row) == null ? 0 : bodyIn(network.dimension());
      }
    }
    return NONE.with(needed);
  }

  /** The opposite of {@link #byName}. */
  public static Scalars named(Map<String, Double> values) {
    List<String> names = Models.variables().stream().map(Scalar::name).toList();
    Scalars named =
        NONE.with(values.keySet().stream().mapToInt(name -> 1 << names.indexOf(name)).sum());
    Arrays.setAll(
        named.values,
        index ->
            requireNonNull(values.get(named.variable(index).name()))
                - named.variable(index).mean());
    return named;
  }

  /** These variables too. Those that are new stand at the means of their priors. */
  public Scalars with(int more) {
    return holding(variables | more);
  }

  public Scalars without(int dropped) {
    return holding(variables & ~dropped);
  }

  /** The bits of a body's rotation in so many dimensions. */
  public static int bodyIn(int dimension) {
    return dimension == 3 ? BODY : Integer.highestOneBit(BODY);
  }

  /** How many of the last values are those of a body's rotation. */
  public int turns() {
    return Integer.bitCount(variables & BODY);
  }

  /** The rotation from the node's body axes to the network's; null if it has none. */
  public @Nullable Quaternion body() {
    return body(values, values.length);
  }

  /** The same for a block like this one, which ends at this place of an array. */
  @Nullable Quaternion body(double[] words, int end) {
    return turns() == 0 || Double.isNaN(words[end - 1])
        ? null
        : Quaternion.about(turnIn(words, end));
  }

  /** The turn in the last words of a block like this one, which ends at this place of an array. */
  public Point turnIn(double[] words, int end) {
    return turns() == 3 ? Point.at(words, end - 3) : new Point(0, 0, words[end - 1]);
  }

  /** These values, which must have room for it, with the body so rotated. */
  public Scalars withBody(Quaternion rotation) {
    double[] next = values.clone();
    Point turn = rotation.turn();
    for (int back = 1; back <= turns(); back++) {
      next[next.length - back] = turn.get(3 - back);
    }
    return new Scalars(variables, next);
  }

  /** With those that have a prior back at its mean. */
  public Scalars atPriors() {
    double[] next = new double[values.length];
    Arrays.setAll(next, index -> Double.isFinite(variable(index).sigma()) ? 0 : values[index]);
    return new Scalars(variables, next);
  }

  /** The numbers in the whole block. */
  public int width() {
    return POSITION_WORDS + values.length;
  }

  /** Each variable's whole value, by its name. */
  public Map<String, Double> byName() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int index = 0; index < values.length - turns(); index++) {
      named.put(variable(index).name(), variable(index).mean() + values[index]);
    }
    return Collections.unmodifiableMap(named);
  }

  /** The declaration of the variable behind one of the values. */
  public Scalar variable(int index) {
    return (bit(index) & BODY) != 0
        ? TURN
        : Models.variables().get(Integer.numberOfTrailingZeros(bit(index)));
  }

  /**
   * One over the variance of each value's prior.
   *
   * @param radioSigma the spread of the range offsets, which only the data can tell; 0 for no prior
   */
  public double[] precisions(double radioSigma) {
    double[] precisions = new double[values.length];
    for (int index = 0; index < values.length; index++) {
      double sigma = bit(index) == RANGE_OFFSET ? radioSigma : variable(index).sigma();
      precisions[index] = sigma > 0 ? 1 / (sigma * sigma) : 0;
    }
    return precisions;
  }

  /** The place among the values of the variable with this bit; −1 if it is not held. */
  public int indexOf(int bit) {
    return (variables & bit) == 0 ? -1 : Integer.bitCount(variables & (bit - 1));
  }

  /** These values after a share of a step of the whole block. */
  public Scalars moved(double[] step, double share) {
    if (values.length == 0) {
      return this;
    }
    double[] next = new double[values.length];
    Arrays.setAll(next, index -> values[index] + share * step[POSITION_WORDS + index]);
    Scalars moved = new Scalars(variables, next);
    Quaternion body = body();
    return body == null
        ? moved
        : moved.withBody(Quaternion.about(turnIn(step, width()).times(share)).after(body));
  }

  private int bit(int index) {
    int left = variables;
    for (int passed = 0; passed < index; passed++) {
      left &= left - 1;
    }
    return Integer.lowestOneBit(left);
  }

  /** Just these variables, with the values of those that it has. */
  public Scalars holding(int others) {
    Scalars next = new Scalars(others, new double[Integer.bitCount(others)]);
    for (int index = 0; index < next.values.length; index++) {
      int here = indexOf(next.bit(index));
      next.values[index] =
          here >= 0 ? values[here] : (next.bit(index) & BODY) == 0 ? 0 : Double.NaN;
    }
    return next;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scalars same
        && variables == same.variables
        && Arrays.equals(values, same.values);
  }

  @Override
  public int hashCode() {
    return 31 * variables + Arrays.hashCode(values);
  }
}
