package org.mixloc.linear;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Step;
import org.mixloc.protocol.Sum;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * One node's entries in {@link ConjugateGradients}. A vector holds one block for each column, and a
 * block may have any width.
 */
public final class KrylovNode {
  private static final Workspace<KrylovNode> KEY = Workspace.lasting(node -> new KrylovNode());
  private static final double[] EMPTY = {};

  /** z · A z, by column. */
  record Curvatures(double[] byColumn) implements Sum<Curvatures> {
    static final Curvatures NONE = new Curvatures(EMPTY);

    @Override
    public Curvatures plus(Curvatures other) {
      return new Curvatures(Sum.add(byColumn, other.byColumn));
    }
  }

  /** One column's step sizes, and the amount of each coarse mode in its step. */
  record Stride(double alpha, double beta, double[] modeWeights) {}

  /** Multiplies the search vector by the node's rows, and sends each neighbour its share. */
  record Multiply(int columns) implements AutoStep<Curvatures>, Step.Awake {
    @Override
    public Curvatures take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode own = of(node);
      return own.operator == null
          ? none()
          : new Curvatures(
              own.operator.scatter(
                  own.isSolving() ? own.search : new double[own.width * columns], mail, out));
    }

    @Override
    public Curvatures none() {
      return Curvatures.NONE;
    }
  }

  /** Completes the product, takes a step, and sends the next search vector. */
  record Advance(List<Stride> strides) implements AutoStep<ResidualSums>, Step.Awake {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode own = of(node);
      double[] product = own.operator == null ? EMPTY : own.operator.gather(mail, out);
      return own.isSolving() ? own.advance(product, strides, out) : none();
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  private @Nullable Operator operator;
  private @Nullable ModeEntries modes;
  private int width;
  private double[] inverse = EMPTY;
  private double[] right = EMPTY;
  private double[] solution = EMPTY;
  private double[] residual = EMPTY;
  private double[] direction = EMPTY;
  private double[] image = EMPTY;

  /** The vector z that is multiplied next. It is sent, so it is replaced and never changed. */
  private double[] search = EMPTY;

  public static KrylovNode of(NodeState node) {
    return node.get(KEY);
  }

  /** Takes no part in the next solve. */
  public static void leave(NodeState node) {
    node.drop(KEY);
  }

  /** Takes part with these rows, but holds its own unknowns still. */
  public ResidualSums hold(Operator rows, int blockWidth) {
    operator = rows;
    width = blockWidth;
    modes = null;
    solution = EMPTY;
    return ResidualSums.NONE;
  }

  /**
   * Starts from zero, with this right side and the inverse of the node's {@link SymmetricBlock}.
   */
  public ResidualSums open(
      Operator rows, int blockWidth, double[] rightSide, double[] blockInverse, Outbox out) {
    hold(rows, blockWidth);
    inverse = blockInverse;
    right = rightSide;
    residual = rightSide.clone();
    solution = new double[right.length];
    direction = new double[right.length];
    image = new double[right.length];
    return precondition(out);
  }

  /** Whether the node has unknowns in the solve. */
  public boolean isSolving() {
    return solution.length > 0;
  }

  public int columns() {
    return solution.length / width;
  }

  /** The node's block of one column's solution. */
  public double[] block(int column) {
    return Arrays.copyOfRange(solution, width * column, width * (column + 1));
  }

  /** The product of that block with another. */
  public double solutionTimes(int column, double[] block) {
    return product(column, block, 0);
  }

  /** The node's share of one column's solution times another's right side. */
  public double work(int column, int other) {
    return product(column, right, width * other);
  }

  private double product(int column, double[] vector, int from) {
    double sum = 0;
    for (int word = 0; word < width; word++) {
      sum += solution[width * column + word] * vector[from + word];
    }
    return sum;
  }

  /** The position's part of a column's solution. */
  public Point solution(int column) {
    return Point.at(solution, width * column);
  }

  /**
   * The part of that which is due to the neighbours: the rest is the inverse block times the right
   * side. What is still unsolved is taken from one more step on the node's own block.
   */
  public Point causedByNeighbours(int column) {
    double[] own = new double[width];
    SymmetricBlock.times(inverse, width, right, width * column, own, 0);
    return solution(column).minus(Point.at(own, 0)).plus(Point.at(search, width * column));
  }

  @Nullable Operator operator() {
    return operator;
  }

  /** Adds a coarse correction along these modes, before the first step. */
  ModeEntries correctAlong(ModeEntries coarse) {
    modes = coarse;
    return coarse;
  }

  private ResidualSums advance(double[] product, List<Stride> strides, Outbox out) {
    double[] step = modes == null ? search : search.clone();
    for (int column = 0, at = 0; at < solution.length; column++) {
      Stride stride = strides.get(column);
      if (modes != null) {
        modes.correct(stride.modeWeights(), step, product, at);
      }
      double alpha = stride.alpha();
      double beta = stride.beta();
      for (int end = at + width; at < end; at++) {
        direction[at] = step[at] + beta * direction[at];
        image[at] = product[at] + beta * image[at];
        solution[at] += alpha * direction[at];
        residual[at] -= alpha * image[at];
      }
    }
    return precondition(out);
  }

  /** Sends the next search vector, and gives its sums. */
  ResidualSums precondition(Outbox out) {
    search = new double[residual.length];
    double[] energies = new double[columns()];
    for (int column = 0, at = 0; at < search.length; column++) {
      SymmetricBlock.times(inverse, width, residual, at, search, at);
      for (int end = at + width; at < end; at++) {
        energies[column] += search[at] * residual[at];
      }
    }
    out.broadcast(search);
    return modes == null
        ? new ResidualSums(energies, EMPTY, EMPTY)
        : new ResidualSums(energies, modes.loads(residual), modes.couplings(search));
  }
}
