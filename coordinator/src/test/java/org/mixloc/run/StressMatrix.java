package org.mixloc.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/**
 * The central test of which ranging nodes have one place (Connelly; Gortler, Healy and Thurston).
 * Any other arrangement with the same distances balances the same stresses, so it differs from the
 * truth by a null vector of a random stress's matrix. A node that no null vector moves has one
 * place.
 */
final class StressMatrix {
  private StressMatrix() {}

  static BitSet uniqueNodes(Network network) {
    BitSet unique = new BitSet();
    for (int before = -1; unique.cardinality() > before; ) {
      before = unique.cardinality();
      // Nodes that are proved serve as anchors, which allows more stresses.
      int[] open =
          IntStream.range(0, network.size())
              .filter(node -> network.anchor(node) == null && !unique.get(node))
              .toArray();
      if (open.length > 0) {
        SimpleMatrix kernel = nullSpace(stressMatrix(network, open));
        IntStream.range(0, open.length)
            .filter(row -> kernel.getNumCols() == 0 || kernel.getRow(row).normF() < 1e-6)
            .forEach(row -> unique.set(open[row]));
      }
    }
    return unique;
  }

  private static SimpleMatrix stressMatrix(Network network, int[] open) {
    int dimension = network.dimension();
    List<int[]> links = new ArrayList<>();
    for (int node : open) {
      Arrays.stream(network.links().neighbours(node))
          .filter(other -> other < node || Arrays.binarySearch(open, other) < 0)
          .forEach(other -> links.add(new int[] {node, other}));
    }
    SimpleMatrix balance = new SimpleMatrix(dimension * open.length, links.size());
    for (int link = 0; link < links.size(); link++) {
      for (int end = 0; end < 2; end++) {
        int row = Arrays.binarySearch(open, links.get(link)[end]);
        Point pull =
            network.truth(links.get(link)[1 - end]).minus(network.truth(links.get(link)[end]));
        for (int axis = 0; row >= 0 && axis < dimension; axis++) {
          balance.set(dimension * row + axis, link, pull.get(axis));
        }
      }
    }
    SimpleMatrix stresses = nullSpace(balance);
    SimpleMatrix matrix = new SimpleMatrix(open.length, open.length);
    SimpleMatrix stress =
        stresses.getNumCols() == 0
            ? new SimpleMatrix(links.size(), 1)
            : stresses.mult(
                SimpleMatrix.random_DDRM(stresses.getNumCols(), 1, -1, 1, new Random(1)));
    for (int link = 0; link < links.size(); link++) {
      int first = Arrays.binarySearch(open, links.get(link)[0]);
      int second = Arrays.binarySearch(open, links.get(link)[1]);
      matrix.getDDRM().add(first, first, stress.get(link));
      if (second >= 0) {
        matrix.getDDRM().add(second, second, stress.get(link));
        matrix.getDDRM().add(first, second, -stress.get(link));
        matrix.getDDRM().add(second, first, -stress.get(link));
      }
    }
    return matrix;
  }

  private static SimpleMatrix nullSpace(SimpleMatrix matrix) {
    SimpleSVD<SimpleMatrix> svd = matrix.svd(false);
    int rank = (int) Arrays.stream(svd.getSingularValues()).filter(value -> value > 1e-10).count();
    return rank == matrix.getNumCols()
        ? new SimpleMatrix(rank, 0)
        : svd.getV().cols(rank, matrix.getNumCols());
  }
}
