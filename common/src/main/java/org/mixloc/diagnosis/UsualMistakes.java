package org.mixloc.diagnosis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Scalars;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Azimuth;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;
import org.mixloc.network.Readings;
import org.mixloc.verdict.Verdict;

/**
 * When a fit is bad, undoes each usual mistake in turn on a part of the network, has that part
 * solved again, and names the mistake without which it fits far better.
 */
public final class UsualMistakes {
  /** What a run found for each node: its verdict, and its place or null. */
  public record Solved(IntFunction<Verdict> verdicts, IntFunction<@Nullable Point> places) {
    /** Whether its rows should fit. A node that is loose, or in doubt, says nothing either way. */
    boolean isHeld(int node) {
      Verdict verdict = verdicts.apply(node);
      return verdict == Verdict.ANCHOR
          || verdict == Verdict.LOCALIZED
          || verdict == Verdict.MIRRORED;
    }

    /** Whether it has a place, or may have lost it by a misfit, which also swells its sigma. */
    public boolean isTelling(int node) {
      Verdict verdict = verdicts.apply(node);
      return places.apply(node) != null
          || verdict == Verdict.CONTRADICTED
          || verdict == Verdict.TOO_WEAK;
    }
  }

  /** What to say, and the readings as they would be without the mistake. */
  private record Mistake(String warning, double scale, UnaryOperator<Point> turn) {}

  /** A row counts as this far off at most, so that a few wild ones do not make a fit bad. */
  private static final double WILD = 0.25;

  /** A fit is bad if some kind's rows are off by this share of their links, on average. */
  private static final double BAD = 0.02;

  /**
   * A mistake explains a bad fit if, without it, the fit is good and has this little misfit left.
   */
  private static final double LEFT = 0.2;

  private static final double SIGMAS = 3;

  /** The part has this many nodes, and more where it takes more to reach enough anchors. */
  private static final int PART = 40;

  private UsualMistakes() {}

  /**
   * The warning for the mistake that explains a bad fit, if the fit is bad and one does.
   *
   * @param rerun solves another network as the run did
   */
  public static Optional<String> explain(
      Network network, Solved run, boolean anchored, Function<Network, Solved> rerun) {
    List<Mistake> mistakes =
        network.provenance().map(read -> possible(network, read, anchored)).orElse(List.of());
    double[] byNode = new double[network.size()];
    if (mistakes.isEmpty() || misfit(network, run, run::isTelling, byNode) < BAD) {
      return Optional.empty();
    }
    BitSet part = worstPart(network, byNode, anchored);
    for (Mistake mistake : mistakes) {
      Network mended = NetworkPart.of(network, part, mistake.scale(), mistake.turn());
      Solved after = rerun.apply(mended);
      double is = misfit(mended, after, after::isHeld, new double[mended.size()]);
      if (is < BAD && holdsMost(mended, after)) {
        // The part alone may fit well even as it was read, and then the mistake explains nothing.
        Network given = NetworkPart.of(network, part, 1, vector -> vector);
        Solved before = rerun.apply(given);
        if (misfit(
                given,
                before,
                node -> after.isHeld(node) && before.isTelling(node),
                new double[given.size()])
            >= Math.max(BAD, is / LEFT)) {
          return Optional.of(mistake.warning());
        }
      }
    }
    return Optional.empty();
  }

  private static List<Mistake> possible(Network network, Provenance read, boolean anchored) {
    List<Mistake> mistakes = new ArrayList<>();
    read.azimuth().ifPresent(sense -> addAzimuths(sense, read.assumedAzimuthUnit(), mistakes));
    if (anchored) {
      for (UnitSlips.Slip slip : UnitSlips.allowedBy(new AnchorChains(network), read.unit())) {
        mistakes.add(
            new Mistake(
                "the anchors seem to be in another unit than the measurements: everything fits if they are in %s and the measured lengths in %s; %s"
                    .formatted(
                        slip.anchors().label(),
                        slip.measured().label(),
                        UnitSlips.cure(slip, read.unit())),
                1 / slip.factor(),
                vector -> vector));
      }
    }
    return mistakes;
  }

  /** A theodolite's azimuths run clockwise and may be in gon, so the two are tried together too. */
  private static void addAzimuths(Azimuth sense, Optional<AngleUnit> assumed, List<Mistake> into) {
    Azimuth other = sense == Azimuth.CLOCKWISE ? Azimuth.COUNTER_CLOCKWISE : Azimuth.CLOCKWISE;
    into.add(
        new Mistake(
            "the azimuths fit if they run %s, and not as they were read; pass --azimuth %s"
                .formatted(other, other),
            1,
            UsualMistakes::swapped));
    for (AngleUnit unit : assumed.isPresent() ? AngleUnit.values() : new AngleUnit[0]) {
      double factor = unit.toRadians(1) / assumed.orElseThrow().toRadians(1);
      // Degrees or gon that were read as radians are out of range, and have been refused.
      if (factor == 1 || factor < 0.5) {
        continue;
      }
      for (Azimuth way : Azimuth.values()) {
        into.add(
            new Mistake(
                "the azimuths fit if they are in %s%s; pass --angle-unit %s%s"
                    .formatted(
                        unit.label(),
                        way == sense ? "" : " and run " + way,
                        unit.label(),
                        way == sense ? "" : " --azimuth " + way),
                1,
                vector -> {
                  Point mended =
                      stretched(sense == Azimuth.CLOCKWISE ? swapped(vector) : vector, factor);
                  return way == Azimuth.CLOCKWISE ? swapped(mended) : mended;
                }));
      }
    }
  }

  private static Point swapped(Point direction) {
    return new Point(direction.y(), direction.x(), direction.z());
  }

  /**
   * Multiplies a direction's angles. Degrees and gon run from 0; radians read as either are tiny.
   */
  private static Point stretched(Point direction, double factor) {
    double signed = StrictMath.atan2(direction.y(), direction.x());
    double azimuth = factor * (signed < 0 && factor < 2 ? signed + 2 * Math.PI : signed);
    double elevation = factor * StrictMath.asin(Math.max(-1, Math.min(1, direction.z())));
    double level = StrictMath.cos(elevation);
    return new Point(
        level * StrictMath.cos(azimuth),
        level * StrictMath.sin(azimuth),
        StrictMath.sin(elevation));
  }

  /**
   * The largest mean misfit of a group of rows among the counted nodes, where a row that has no fit
   * is wild. A group is a kind, with or without an anchor: a mirrored or a scaled network may fit
   * all but its anchors. Each node's own mean goes into the array.
   */
  private static double misfit(Network network, Solved run, IntPredicate counted, double[] byNode) {
    double[] sums = new double[2 * Models.all().size()];
    int[] counts = new int[sums.length];
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      RowErrors errors = new RowErrors(network, node, run.places(), other -> Scalars.NONE);
      for (int row = 0; row < rows.size(); row++) {
        if (counted.test(node)
            && rows.kind(row).hasTarget()
            && counted.test(rows.to(row))
            && (rows.to2(row) == Readings.NO_TARGET || counted.test(rows.to2(row)))) {
          double off = errors.relative(row, SIGMAS);
          off = off < WILD ? off : WILD;
          boolean anchored = network.anchor(node) != null || network.anchor(rows.to(row)) != null;
          int group = 2 * Models.number(rows, row) + (anchored ? 1 : 0);
          sums[group] += off;
          counts[group]++;
          byNode[node] += off / rows.size();
        }
      }
    }
    return IntStream.range(0, sums.length)
        .mapToDouble(at -> sums[at] / Math.max(1, counts[at]))
        .max()
        .orElse(0);
  }

  private static boolean holdsMost(Network network, Solved run) {
    long loose = IntStream.range(0, network.size()).filter(node -> !run.isHeld(node)).count();
    return 2 * loose <= network.size() - network.anchorCount();
  }

  /** The nodes round the worst one, and round the next worst if its island is too small. */
  private static BitSet worstPart(Network network, double[] misfits, boolean anchored) {
    int anchorsWanted = anchored ? 2 * network.dimension() : 0;
    BitSet part = new BitSet();
    int size = 0;
    int anchors = 0;
    Queue<Integer> queue = new ArrayDeque<>();
    Iterator<Integer> worst =
        IntStream.range(0, network.size())
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -misfits[node]))
            .iterator();
    while ((size < PART || anchors < anchorsWanted) && (!queue.isEmpty() || worst.hasNext())) {
      int node = queue.isEmpty() ? worst.next() : queue.remove();
      if (!part.get(node)) {
        part.set(node);
        size++;
        for (int next : network.links().neighbours(node)) {
          // A node's anchors come with it, however many other nodes they have.
          if (network.anchor(next) != null && network.anchor(node) == null && !part.get(next)) {
            part.set(next);
            anchors++;
            Arrays.stream(network.links().neighbours(next)).forEach(queue::add);
          }
          queue.add(next);
        }
        anchors += network.anchor(node) == null ? 0 : 1;
      }
    }
    return part;
  }
}
