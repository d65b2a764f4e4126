package org.mixloc.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.SymmetricBlock;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.NumberForm;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.state.NodeState;
import org.mixloc.state.Workspace;

/**
 * One node's entries in {@link ConjugateGradients}. A vector holds one block for each column, and a
 * block may have any width.
 */
public final class KrylovNode {
  private static final Workspace<KrylovNode> KEY = Workspace.lasting(node -> new KrylovNode());
  private static final double[] EMPTY = {};

  /** z · A z by column, and with a coarse correction Zᵀ A z by group. */
  record Curvatures(double[] byColumn, KeyedSums loads) implements Reduction<Curvatures> {
    static final Curvatures NONE = new Curvatures(EMPTY, KeyedSums.NONE);

    @Override
    public Curvatures plus(Curvatures other) {
      return plusAll(List.of(other));
    }

    @Override
    public Curvatures plusAll(List<Curvatures> others) {
      double[] total = byColumn;
      List<KeyedSums> more = new ArrayList<>();
      for (Curvatures other : others) {
        total = Reduction.add(total, other.byColumn);
        if (other.loads.size() > 0) {
          more.add(other.loads);
        }
      }
      return new Curvatures(total, more.isEmpty() ? loads : loads.plusAll(more));
    }
  }

  /** One column's step sizes. */
  record Stride(double alpha, double beta) {}

  /** Multiplies the search vector by the node's rows, and sends each neighbour its share. */
  record Multiply(int columns) implements SolveStep<Curvatures> {
    @Override
    public Curvatures take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode own = of(node);
      Operator rows = own.operator;
      if (rows == null) {
        return none();
      }
      double[] energies =
          rows.scatter(own.isSolving() ? own.search : new double[own.width * columns], mail, out);
      double[] shares = out.shared();
      // A coarse correction would blow the rounding of forces up along any motion that is free.
      if (own.single && own.modes == null && shares != null) {
        NumberForm.shorten(shares);
      }
      return new Curvatures(
          energies, own.modes == null ? KeyedSums.NONE : own.modes.loadsOfProduct(rows, out));
    }

    @Override
    public Curvatures none() {
      return Curvatures.NONE;
    }
  }

  /**
   * Completes the product, takes a step, and sends the next search vector with the groups' motions.
   */
  record Advance(List<Stride> strides, double[] amounts) implements SolveStep<ResidualSums> {
    @Override
    public ResidualSums take(NodeState node, Inbox mail, Outbox out) {
      KrylovNode own = of(node);
      double[] product = own.operator == null ? EMPTY : own.operator.gather(mail, out);
      return own.isSolving() ? own.advance(product, this, out) : none();
    }

    @Override
    public ResidualSums none() {
      return ResidualSums.NONE;
    }
  }

  private @Nullable Operator operator;
  private @Nullable GroupMotions modes;

  /** Whether the messages of the solve are rounded to floats. */
  private boolean single;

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

  /** Says whether the next solves need so few digits that floats can carry their messages. */
  public void sendFloats(boolean floats) {
    single = floats;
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
    residual = Arrays.copyOf(rightSide, rightSide.length);
    solution = new double[right.length];
    direction = new double[right.length];
    image = new double[right.length];
    return precondition(EMPTY, out);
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
    return Point.at(blockCausedByNeighbours(column), 0);
  }

  /** The same for the whole block. */
  public double[] blockCausedByNeighbours(int column) {
    double[] own = new double[width];
    SymmetricBlock.times(inverse, width, right, width * column, own, 0);
    Arrays.setAll(
        own, word -> solution[width * column + word] - own[word] + search[width * column + word]);
    return own;
  }

  @Nullable Operator operator() {
    return operator;
  }

  /** Adds a coarse correction along these motions before the first step, and gives their loads. */
  KeyedSums correctAlong(GroupMotions coarse) {
    modes = coarse;
    return isSolving() ? coarse.loadsOf(residual) : KeyedSums.NONE;
  }

  private ResidualSums advance(double[] product, Advance step, Outbox out) {
    for (int column = 0, at = 0; at < solution.length; column++) {
      Stride stride = step.strides().get(column);
      double alpha = stride.alpha();
      double beta = stride.beta();
      for (int end = at + width; at < end; at++) {
        direction[at] = search[at] + beta * direction[at];
        image[at] = product[at] + beta * image[at];
        solution[at] += alpha * direction[at];
        residual[at] -= alpha * image[at];
      }
    }
    return precondition(step.amounts(), out);
  }

  /**
   * Sends the next search vector, which holds these amounts of the groups' motions, and gives its
   * sums.
   */
  ResidualSums precondition(double[] amounts, Outbox out) {
    solveOwnBlock();
    if (modes != null) {
      modes.add(amounts, search);
    }
    if (single) {
      NumberForm.shorten(search);
    }
    return sendSearch(out);
  }

  private void solveOwnBlock() {
    search = new double[residual.length];
    for (int at = 0; at < search.length; at += width) {
      SymmetricBlock.times(inverse, width, residual, at, search, at);
    }
  }

  private ResidualSums sendSearch(Outbox out) {
    double[] energies = new double[columns()];
    for (int column = 0, at = 0; at < search.length; column++) {
      for (int end = at + width; at < end; at++) {
        energies[column] += search[at] * residual[at];
      }
    }
    out.broadcast(search);
    return new ResidualSums(energies);
  }
}
