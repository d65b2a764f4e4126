package org.mixloc.plugin;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.mixloc.network.Point;
import org.mixloc.network.Setup;
import org.mixloc.network.Status;

/**
 * All that a {@link LocalizationMethod} sees of one node, and can do there. Mixloc implements it.
 * Nodes go by their numbers. Places are relative to the anchors' centre, and in 2-D their z is 0.
 */
public interface LocalNode {
  /**
   * One of the node's own rows.
   *
   * @param kind its name in files
   * @param to its target; −1 for a fix
   * @param to2 its second target, or −1
   * @param value the reading of a kind that is one number, with angles in radians; else NaN
   * @param vector the reading of a position, a bearing or a fix; else zero
   * @param sigma NaN if the row gave none
   */
  record Reading(
      String kind, int to, int to2, double value, Point vector, double sigma, Setup setup) {}

  int self();

  /** 2 or 3. */
  int dimension();

  /** The nodes that it can talk to, in rising order. Those that are dead stay silent. */
  List<Integer> neighbours();

  /** What it measured itself. A row that a neighbour measured is the neighbour's alone. */
  List<Reading> rows();

  /** Its place, if it is an anchor. */
  Optional<Point> anchor();

  /** Its place in {@code --guess}. */
  Optional<Point> guess();

  /** How far the anchors spread from their centre, as a scale for a random start. */
  double radius();

  /** The value of one of the method's {@link LocalizationMethod#parameters}. */
  double parameter(String key);

  /** Its own stream, which the run's seed fixes. */
  RandomGenerator random();

  /** The latest message of each neighbour that has sent one since the last step, by its number. */
  Map<Integer, double[]> mail();

  /** Sends a neighbour a message, in place of any that this step has for it so far. */
  void send(int neighbour, double... message);

  /** The same for all its neighbours. */
  void broadcast(double... message);

  /** In rounds: adds these, number by number, to the sums over all the nodes that are linked. */
  void addToSums(double... shares);

  /** What those nodes added in the round before; empty if none did. */
  double[] sums();

  /** In an asynchronous method: has {@code onTimer} called once, in place of any earlier wish. */
  void setTimer(Duration delay);

  /**
   * Says where the node is, and how sure: {@code UNCONVERGED} while it has work left. It may change
   * its mind. An anchor keeps its place, and holds up the end only while it says so.
   */
  void report(Point position, Status status);
}
