package org.mixloc.state;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.geometry.Held;
import org.mixloc.geometry.Velocity;
import org.mixloc.measurement.Reference;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.Earth;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.verdict.Thresholds;

/**
 * A node's unknowns, as one block: three numbers for its position, of which z stays zero in 2-D,
 * and then its {@link Scalars}.
 */
public final class Estimate {
  /** The unknowns at one moment, to return to. */
  public record Saved(Point position, Scalars scalars, double conditionalSigma) {}

  /** The fields between two stages. A list of one item or none stands for what may be null. */
  record Stored(
      List<Point> anchor,
      List<Point> position,
      Scalars scalars,
      boolean known,
      boolean movable,
      double conditionalSigma,
      double linkLength,
      double decided) {}

  private @Nullable Point anchor;
  private @Nullable Point position;
  private Scalars scalars = Scalars.NONE;
  private boolean known;
  private boolean movable;
  private double conditionalSigma;
  private double linkLength;
  private double decided;
  private @Nullable Saved beforeTrial;
  private @Nullable Point preview;
  private final Fixes fixes;

  private final boolean tethered;

  private Reference reference = Reference.FULL;

  Estimate(@Nullable Point anchor) {
    this(anchor, Fixes.NONE, 3);
  }

  Estimate(@Nullable Point anchor, Fixes fixes, int dimension) {
    this.fixes = fixes;
    tethered = fixes.isComplete(dimension);
    this.anchor = anchor;
    position = anchor;
    known = anchor != null;
    movable = anchor == null;
  }

  /** Where the run takes the node to be anchored, if it does. */
  public @Nullable Point anchor() {
    return anchor;
  }

  /** What the node's own fixes say of its place. */
  public Fixes fixes() {
    return fixes;
  }

  /** Whether those give every coordinate, so that the node needs no neighbour to hold it. */
  public boolean isTethered() {
    return tethered;
  }

  /** The system that the position is in. Between two stages it is the anchors'. */
  public Reference reference() {
    return reference;
  }

  public void referTo(Reference system) {
    reference = system;
  }

  /** The coordinates that are given in that system, which no step changes. */
  public Held held() {
    if (reference.placed()) {
      return anchor == null ? fixes.held() : Held.NONE;
    }
    double height = anchor != null ? anchor.z() : fixes.held().at().z();
    return reference.heights()
        ? new Held(new Point(Double.NaN, Double.NaN, height), Earth.FLAT)
        : Held.NONE;
  }

  /** Pins the node at this anchor from now on, or with none sets it free. */
  public void anchorAt(@Nullable Point place) {
    anchor = place;
    movable = true;
    if (place != null) {
      pin(place);
    }
  }

  /** Whether a refinement may change any of its unknowns. An anchor's scalars are unknown too. */
  public boolean varies() {
    return movable || (scalars.values().length > 0 && beforeTrial == null);
  }

  public boolean hasPosition() {
    return position != null;
  }

  public Point at() {
    return requireNonNull(position);
  }

  public Scalars scalars() {
    return scalars;
  }

  /** The numbers in the block. */
  public int width() {
    return scalars.width();
  }

  /** Whether neighbours may rely on the position. An audit withdraws this for a while. */
  public boolean isKnown() {
    return known;
  }

  /** Whether a refinement may move it: not a pinned anchor, nor a node outside a trial's region. */
  public boolean isMovable() {
    return movable;
  }

  /** The error per axis, were the neighbours exact. */
  public double conditionalSigma() {
    return conditionalSigma;
  }

  /** The mean distance to the neighbours. */
  public double linkLength() {
    return linkLength;
  }

  /** How many of the scalars the rows decide, rather than their priors. */
  public double decided() {
    return decided;
  }

  public void setDecided(double share) {
    decided = share;
  }

  /** The unknowns before the trial that is under way, if one is. */
  public @Nullable Saved beforeTrial() {
    return beforeTrial;
  }

  /** Gives the block these unknowns after its position. */
  public void widen(Scalars more) {
    scalars = more;
    decided = 0;
  }

  public void place(Point where, double perAxis) {
    position = held().snap(where);
    conditionalSigma = perAxis;
    known = true;
    preview = null;
  }

  /** Sets the rotation of the node's body, for which its block must have room. */
  public void orient(Quaternion rotation) {
    scalars = scalars.withBody(rotation);
  }

  /**
   * Gives up the position, and the scalars that were fitted to it, which would lead a search back
   * there. Even an anchor may then move, until it is pinned again.
   */
  public void unplace() {
    widen(scalars.atPriors());
    position = null;
    known = false;
    movable = true;
  }

  public void pin(Point where) {
    place(where, 0);
    movable = false;
  }

  public void setMovable(boolean mayMove) {
    movable = mayMove;
  }

  /** Keeps the position, and says whether neighbours may rely on it. */
  public void setKnown(boolean reliable) {
    known = reliable;
  }

  public void setConditionalSigma(double perAxis) {
    conditionalSigma = perAxis;
  }

  public void setLinkLength(double meanDistance) {
    linkLength =
        tethered ? Math.max(meanDistance, Thresholds.leastLinkLength(fixes.sigma())) : meanDistance;
  }

  /**
   * Moves from earlier unknowns by a share of a step, which is one block wide. It goes along the
   * screw of that and of a turn, so a chain can bend without stretching.
   */
  public void move(Saved from, double[] step, Point turn, double share) {
    Point shift = Point.at(step, 0).times(share);
    shift = turn.equals(Point.ZERO) ? shift : Velocity.alongScrew(shift, turn.times(share));
    position = held().snap(from.position().plus(shift));
    scalars = from.scalars().moved(step, share);
  }

  public Saved save() {
    return new Saved(at(), scalars, conditionalSigma);
  }

  public void beginTrial() {
    beforeTrial = save();
  }

  /** Ends a trial with the new unknowns or with the old. */
  public void endTrial(boolean keep) {
    if (!keep) {
      returnTo(requireNonNull(beforeTrial));
    }
    beforeTrial = null;
  }

  public void returnTo(Saved earlier) {
    place(earlier.position(), earlier.conditionalSigma());
    scalars = earlier.scalars();
  }

  /** Shows a position that a linear solve is still heading for, until the node is placed again. */
  public void preview(Point heading) {
    preview = heading;
  }

  /** What the user is shown: never a trial's guess. */
  @Nullable Point shown() {
    return beforeTrial != null ? beforeTrial.position() : preview != null ? preview : position;
  }

  Stored store() {
    return new Stored(
        Stream.ofNullable(anchor).toList(),
        Stream.ofNullable(position).toList(),
        scalars,
        known,
        movable,
        conditionalSigma,
        linkLength,
        decided);
  }

  void load(Stored stored) {
    anchor = stored.anchor().stream().findFirst().orElse(null);
    position = stored.position().stream().findFirst().orElse(null);
    scalars = stored.scalars();
    known = stored.known();
    movable = stored.movable();
    conditionalSigma = stored.conditionalSigma();
    linkLength = stored.linkLength();
    decided = stored.decided();
  }
}
