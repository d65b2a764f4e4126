package org.mixloc.stage.pose;

import java.util.Arrays;
import java.util.List;
import org.mixloc.geometry.Rotation;
import org.mixloc.linear.KrylovNode;
import org.mixloc.linear.Operator;
import org.mixloc.linear.ResidualSums;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.NodeState;

/**
 * One node's rows of a linear fit along poses: Σ w |xⱼ − M xᵢ + b|² for a vector x of each body, in
 * each of some columns. With M the measured rotation it is the connection Laplacian.
 */
final class LinkLaplacian implements Operator {
  /**
   * One pose.
   *
   * @param misfits b, for each column
   */
  record Edge(int slot, double weight, Rotation map, List<Point> misfits) {}

  private final List<Edge> edges;
  private final int degree;
  private double[] ownShare = {};

  LinkLaplacian(List<Edge> edges, int degree) {
    this.edges = edges;
    this.degree = degree;
  }

  /** Sends each neighbour its share of the right side, and then that of the diagonal. */
  void load(int columns, Outbox out) {
    int stride = 3 * columns + 1;
    double[] shares = new double[(degree + 1) * stride];
    for (Edge edge : edges) {
      for (int column = 0; column < columns; column++) {
        push(edge, edge.misfits().get(column).times(-1), shares, stride, 3 * column);
      }
      shares[(edge.slot() + 1) * stride - 1] += edge.weight();
      shares[shares.length - 1] += edge.weight();
    }
    send(shares, stride, out);
  }

  /** Starts conjugate gradients on what was loaded. */
  ResidualSums open(NodeState node, Inbox mail, Outbox out) {
    double[] total = gather(mail, out);
    double inverse = 1 / total[total.length - 1];
    KrylovNode krylov = KrylovNode.of(node);
    return node.estimate().isMovable()
        ? krylov.open(
            this,
            3,
            Arrays.copyOf(total, total.length - 1),
            new double[] {inverse, 0, 0, inverse, 0, inverse},
            out)
        : krylov.hold(this, 3);
  }

  @Override
  public double[] scatter(double[] own, Inbox mail, Outbox out) {
    double[] forces = new double[(degree + 1) * own.length];
    double[] energies = new double[own.length / 3];
    for (Edge edge : edges) {
      double[] theirs = mail.from(edge.slot());
      for (int at = 0; at < own.length; at += 3) {
        Point change =
            (theirs == null ? Point.ZERO : Point.at(theirs, at))
                .minus(edge.map().apply(Point.at(own, at)));
        energies[at / 3] += edge.weight() * change.dot(change);
        push(edge, change, forces, own.length, at);
      }
    }
    send(forces, own.length, out);
    return energies;
  }

  @Override
  public double[] gather(Inbox mail, Outbox out) {
    out.stayAwake();
    mail.addAllTo(ownShare);
    return ownShare;
  }

  private void push(Edge edge, Point value, double[] shares, int stride, int offset) {
    Point force = value.times(edge.weight());
    int far = edge.slot() * stride + offset;
    int own = degree * stride + offset;
    Point.at(shares, far).plus(force).copyTo(shares, far);
    Point.at(shares, own).minus(edge.map().undo(force)).copyTo(shares, own);
  }

  private void send(double[] shares, int stride, Outbox out) {
    ownShare = Arrays.copyOfRange(shares, degree * stride, shares.length);
    out.stayAwake();
    if (!edges.isEmpty()) {
      out.scatter(shares, stride);
    }
  }
}
