package org.mixloc.stage.start;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.mixloc.geometry.Elementary;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.geometry.Spread;
import org.mixloc.linear.SparseCholesky;
import org.mixloc.measurement.Motion;
import org.mixloc.network.Point;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.scope.Patches;
import org.mixloc.stage.Task;
import org.mixloc.verdict.Thresholds;

/**
 * Brings patches into one frame. A tree of the firmest seams gives each a first map; least squares
 * over all seams then shares out what loops leave open, first in the turns and scales, then in the
 * shifts.
 */
final class PatchFrames {
  /**
   * Shared nodes must be this many times thicker than their misfit, to tell a patch from its mirror
   * image.
   */
  private static final double THICK = 3;

  /**
   * A seam that disagrees with the tree by an angle of less than this cosine is no drift, but a
   * fault.
   */
  private static final double LEAST_COSINE = 0.5;

  private static final int TURN_PASSES = 3;

  /** A seam that holds, with the map from its first patch's frame to its second's. */
  private record Joint(
      int first, int second, SharedPlaces shared, Similarity map, double firmness) {}

  private final int patches;
  private final List<Joint> joints = new ArrayList<>();

  /** The patches may be turned against each other in so many axes. */
  PatchFrames(Task task, int axes, int patches, List<Patches.Seam<SharedPlaces>> seams) {
    this.patches = patches;
    // With lengths in every patch, a scale of its own for each would only drift.
    boolean scaled = task.census().withLengths() < 5 * patches;
    for (Patches.Seam<SharedPlaces> seam : seams) {
      SharedPlaces shared = seam.shared();
      Spread spread = new Spread(shared.inSecond(), axes);
      // Nodes in a line, or in a plane in 3-D, join two patches only if neither can be mirrored.
      boolean solid = spread.rank(Thresholds.FLAT / 2) == axes && spread.count() > axes + 1;
      int rank = solid || !task.census().grounding().notices(Motion.MIRROR) ? axes : axes - 1;
      Similarity map = Similarity.bestFor(shared.pairs(), axes, scaled, rank == axes);
      if (spread.count() > rank + 1
          && spread.rank(Thresholds.FLAT / 2) >= rank
          && spread.extent(rank - 1) > THICK * shared.misfit(map)) {
        double thickness = Math.max(Thresholds.FLAT / 2, spread.thickness() / spread.extent(0));
        joints.add(
            new Joint(
                seam.first(),
                seam.second(),
                shared,
                map,
                spread.count() * spread.count() * thickness));
      }
    }
    joints.sort(Comparator.comparingDouble(Joint::firmness).reversed());
  }

  /**
   * The maps of the largest set of patches that hold together, by their ranks; empty if no two do.
   */
  SortedMap<Integer, Similarity> joinLargest() {
    SortedMap<Integer, Similarity> largest = new TreeMap<>();
    Set<Integer> seen = new HashSet<>();
    for (Joint joint : joints) {
      if (!seen.contains(joint.first())) {
        SortedMap<Integer, Similarity> tree = treeFrom(joint.first());
        seen.addAll(tree.keySet());
        largest = tree.size() > largest.size() ? tree : largest;
      }
    }
    return largest.isEmpty() ? largest : relax(largest);
  }

  private SortedMap<Integer, Similarity> treeFrom(int root) {
    SortedMap<Integer, Similarity> maps =
        new TreeMap<>(Map.of(root, new Similarity(1, Rotation.IDENTITY, Point.ZERO)));
    BitSet inTree = new BitSet();
    inTree.set(root);
    while (true) {
      Optional<Joint> next =
          joints.stream()
              .filter(joint -> inTree.get(joint.first()) != inTree.get(joint.second()))
              .findFirst();
      if (next.isEmpty()) {
        return maps;
      }
      Joint joint = next.get();
      if (inTree.get(joint.second())) {
        maps.put(joint.first(), of(maps, joint.second()).after(joint.map()));
      } else {
        maps.put(joint.second(), of(maps, joint.first()).after(joint.map().inverse()));
      }
      inTree.set(joint.first());
      inTree.set(joint.second());
    }
  }

  private SortedMap<Integer, Similarity> relax(SortedMap<Integer, Similarity> maps) {
    List<Joint> kept =
        joints.stream()
            .filter(
                joint ->
                    maps.containsKey(joint.first())
                        && gap(maps, joint).rotation().cosine() > LEAST_COSINE)
            .toList();
    SparseCholesky laplacian = laplacian(kept);
    for (int pass = 0; pass < TURN_PASSES; pass++) {
      double[] turns = spread(laplacian, kept, joint -> gap(maps, joint).rotation().smallTurn());
      double[] swells =
          spread(
              laplacian, kept, joint -> new Point(Elementary.log(gap(maps, joint).scale()), 0, 0));
      maps.replaceAll(
          (patch, map) ->
              new Similarity(
                      StrictMath.exp(swells[3 * patch]),
                      Rotation.about(Point.at(turns, 3 * patch)),
                      Point.ZERO)
                  .after(map));
    }
    double[] shifts =
        spread(
            laplacian,
            kept,
            joint ->
                of(maps, joint.second())
                    .apply(joint.shared().secondCentre())
                    .minus(of(maps, joint.first()).apply(joint.shared().firstCentre())));
    maps.replaceAll(
        (patch, map) ->
            new Similarity(1, Rotation.IDENTITY, Point.at(shifts, 3 * patch)).after(map));
    return maps;
  }

  /** What would take a joint's first patch to where its second wants it. */
  private static Similarity gap(Map<Integer, Similarity> maps, Joint joint) {
    return of(maps, joint.second()).after(joint.map()).after(of(maps, joint.first()).inverse());
  }

  private static Similarity of(Map<Integer, Similarity> maps, int patch) {
    return requireNonNull(maps.get(patch));
  }

  private SparseCholesky laplacian(List<Joint> kept) {
    List<KeyedSums> entries = new ArrayList<>();
    for (Joint joint : kept) {
      entries.add(
          KeyedSums.of(
              SparseCholesky.key(joint.first(), joint.first(), patches), joint.firmness()));
      entries.add(
          KeyedSums.of(
              SparseCholesky.key(joint.second(), joint.second(), patches), joint.firmness()));
      entries.add(
          KeyedSums.of(
              SparseCholesky.key(joint.first(), joint.second(), patches), -joint.firmness()));
    }
    return new SparseCholesky(patches, 1, KeyedSums.NONE.plusAll(entries));
  }

  /**
   * A vector for each patch, such that each joint's first less its second is nearest to what it
   * wants.
   */
  private double[] spread(
      SparseCholesky laplacian, List<Joint> kept, Function<Joint, Point> wanted) {
    double[] pulls = new double[3 * patches];
    for (Joint joint : kept) {
      Point pull = wanted.apply(joint).times(joint.firmness());
      Point.at(pulls, 3 * joint.first()).plus(pull).copyTo(pulls, 3 * joint.first());
      Point.at(pulls, 3 * joint.second()).minus(pull).copyTo(pulls, 3 * joint.second());
    }
    return laplacian.solve(pulls);
  }
}
