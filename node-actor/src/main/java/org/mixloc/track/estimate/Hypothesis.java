package org.mixloc.track.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Plane;
import org.mixloc.geometry.Similarity;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.track.filter.Gaussian;
import org.mixloc.track.filter.ModeMixture;
import org.mixloc.track.filter.SparseRow;
import org.mixloc.track.filter.Transition;
import org.mixloc.track.message.Calibration;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.sighting.LinkKey;

/** One account of where a node is and has been: a filter over its variables, and a weight. */
final class Hypothesis {
  final Circumstances node;
  final long born;
  long step;
  StateLayout layout;
  ModeMixture filter;

  /** The same filter had the node always moved in its hardest mode. Only its spread is used. */
  Gaussian wary;

  /** What led to this step from the one before. */
  Transition arrival;

  /** The nominal rotation of each frame, to the anchors' axes. */
  Map<Variable.FrameTurn, Quaternion> frames = new LinkedHashMap<>();

  final Map<LinkKey, LinkHealth> links = new LinkedHashMap<>();

  /** The variables that its rows have called for, each with the last step that they did. */
  final Map<Variable, Long> wanted = new LinkedHashMap<>();

  /** The step and the time within it of the last odometry, and how fast it turned then. */
  long markStep = Long.MIN_VALUE;

  double markEarly;
  Point turnRate = Point.ZERO;

  /** The place at which its latest rows were linearised. */
  Point linearised = Point.ZERO;

  /** The variance of its place after those, over which the next rows will bend. */
  double extent;

  @Nullable Cooperation cooperation;
  @Nullable PathEntry history;
  final VarianceFactor varianceFactor = new VarianceFactor();
  double logWeight;

  /** Whether it was born among rivals, and has not yet been the only one and fitted every link. */
  boolean unproven;

  /** Whether it has absorbed a rival in this step, so that its past is not the only one. */
  boolean merged;

  private @Nullable Gaussian collapsed;
  private @Nullable BiasAverage biases;
  private @Nullable Gaussian posterior;

  /** One that knows no variable yet; see {@link Prediction#begin}. */
  Hypothesis(Circumstances node, long step) {
    this.node = node;
    this.step = step;
    born = step;
    layout = StateLayout.of(0, 1, false, List.of());
    wary = new Gaussian(0);
    filter = ModeMixture.of(wary, node.modes());
    arrival = new Transition(0);
  }

  /** All its modes as one, with every bias. */
  Gaussian collapsed() {
    collapsed = collapsed != null ? collapsed : filter.collapsed();
    return collapsed;
  }

  BiasAverage biases() {
    biases = biases != null ? biases : new BiasAverage(node, layout, collapsed());
    return biases;
  }

  /**
   * What it believes. Rows are linearised here too: at the filter's own mean, which is free to
   * wander along an unseen bias, the jitter of the slopes would pass for information on that bias.
   */
  Gaussian posterior() {
    posterior = posterior != null ? posterior : biases().state();
    return posterior;
  }

  /** Says that the filter has changed. */
  void touch() {
    collapsed = null;
    biases = null;
    posterior = null;
  }

  Point place() {
    return place(posterior().mean(), 0);
  }

  /** Its place so many steps ago in a state, or the oldest that that holds. */
  Point place(double[] state, long age) {
    return node.anchor != null
        ? node.anchor
        : node.setup.atHeight(layout.point(state, layout.place(age)));
  }

  Covariance covariance() {
    return layout.covariance(posterior(), 0);
  }

  /** The rotation of a frame in a state; null if it holds none. */
  @Nullable Quaternion rotation(Variable.FrameTurn frame, double[] state) {
    Quaternion nominal = frames.get(frame);
    return nominal == null
        ? null
        : Quaternion.about(frame.in(state, layout.indexOf(frame))).after(nominal);
  }

  /** The variance of each angle of a frame that it holds. */
  double turnVariance(Variable.FrameTurn frame) {
    return posterior().trace(layout.indexOf(frame), frame.size()) / frame.size();
  }

  /** The turn of its body from the last odometry to the time of a row. */
  Point turnSinceMark(TimedRow row) {
    return markStep == Long.MIN_VALUE
        ? Point.ZERO
        : turnRate.times((row.step() - markStep) * node.setup.seconds() + markEarly - row.early());
  }

  LinkHealth health(LinkKey link) {
    return links.computeIfAbsent(link, unused -> new LinkHealth(node.noise.lasting(link.group())));
  }

  /** Has a newborn know this bias as well as another hypothesis knows its own. */
  void inheritBias(Hypothesis elder, Calibration bias) {
    for (Variable variable : BiasAverage.BIASES) {
      int index = layout.indexOf(variable);
      int theirs = elder.layout.indexOf(variable);
      if (index != StateLayout.ABSENT && theirs != StateLayout.ABSENT) {
        double value = variable instanceof Variable.RangeScale ? bias.scale() : bias.offset();
        double variance = elder.collapsed().covariance(theirs, theirs);
        filter.update(mode -> mode.observe(SparseRow.of(index), value, variance));
        wary.observe(SparseRow.of(index), value, variance);
      }
    }
    touch();
  }

  /** Its mirror image in a plane: a hypothesis with no past, that weighs as much. */
  Hypothesis reflected(Plane plane) {
    Similarity mirror = plane.mirror();
    Transition change = new Transition(layout.size());
    for (int index = 0; index < layout.size(); index++) {
      change.set(index, SparseRow.of(index), 0, 0);
    }
    Point shift = mirror.apply(Point.ZERO);
    for (int age = 0; age < layout.window(); age++) {
      reflect(change, layout.place(age), plane.normal(), shift);
    }
    if (layout.moves()) {
      reflect(change, layout.velocity(), plane.normal(), Point.ZERO);
    }
    Hypothesis twin = new Hypothesis(node, step);
    twin.layout = layout;
    twin.extent = extent;
    twin.linearised = mirror.apply(linearised);
    twin.filter = filter.mapped(change);
    twin.wary = change.apply(wary, 0);
    twin.wanted.putAll(wanted);
    twin.logWeight = logWeight;
    // Its frames, and with them its odometry, have to be found anew.
    links.forEach((link, health) -> twin.links.put(link, health.copy()));
    return twin;
  }

  /** The same hypothesis, with another nominal rotation of its body. */
  Hypothesis headed(Quaternion body) {
    Hypothesis copy = new Hypothesis(node, born);
    copy.step = step;
    copy.layout = layout;
    copy.extent = extent;
    copy.linearised = linearised;
    copy.filter = filter.copy();
    copy.wary = wary.copy();
    copy.arrival = arrival;
    copy.frames.putAll(frames);
    copy.frames.put(node.body(), body);
    copy.wanted.putAll(wanted);
    copy.markStep = markStep;
    copy.markEarly = markEarly;
    copy.history = history;
    copy.unproven = unproven;
    copy.logWeight = logWeight;
    links.forEach((link, health) -> copy.links.put(link, health.copy()));
    return copy;
  }

  private void reflect(Transition change, int first, Point normal, Point shift) {
    for (int axis = 0; axis < layout.axes(); axis++) {
      Point row = Point.axis(axis).minus(normal.times(2 * normal.get(axis)));
      change.set(first + axis, new SparseRow().add(first, row, layout.axes()), shift.get(axis), 0);
    }
  }
}
