package org.mixloc.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mixloc.geometry.Rotation;
import org.mixloc.geometry.Similarity;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;

/** A network given again in another way: other ids, another order of rows, or another frame. */
record Rewrite(UnaryOperator<String> rename, boolean shuffle, Similarity map, long seed) {
  static final Rewrite SAME =
      new Rewrite(id -> id, false, new Similarity(1, Rotation.IDENTITY, Point.ZERO), 0);

  Rewrite renaming(UnaryOperator<String> names) {
    return new Rewrite(names, shuffle, map, seed);
  }

  Rewrite shuffling(long order) {
    return new Rewrite(rename, true, map, order);
  }

  Rewrite moving(Similarity motion) {
    return new Rewrite(rename, shuffle, motion, seed);
  }

  Network of(Network network) {
    return addTo(Network.builder(network.dimension()), network, network::truth).build();
  }

  NetworkBuilder addTo(NetworkBuilder builder, Network network, IntFunction<Point> truth) {
    return addTo(builder, network, truth, (node, row) -> true);
  }

  NetworkBuilder addTo(
      NetworkBuilder builder,
      Network network,
      IntFunction<Point> truth,
      BiPredicate<Integer, Integer> kept) {
    List<Runnable> rows = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      String id = rename.apply(network.id(node));
      builder.truth(id, map.apply(truth.apply(node)));
      if (network.anchor(node) != null) {
        builder.anchor(id, map.apply(network.anchor(node)));
      }
      Readings readings = network.readings(node);
      int from = node;
      IntStream.range(0, readings.size())
          .filter(row -> kept.test(from, row))
          .forEach(row -> rows.add(() -> add(builder, network, id, readings, row)));
    }
    if (shuffle) {
      Collections.shuffle(rows, new Random(seed));
    }
    rows.forEach(Runnable::run);
    return builder;
  }

  private void add(NetworkBuilder builder, Network network, String from, Readings rows, int row) {
    MeasurementModel model = Models.of(rows, row);
    double scale = model.level(map.scale());
    String to = rename.apply(network.id(rows.to(row)));
    if (model instanceof VectorModel vector) {
      vector.add(builder, from, to, rows.vector(row).times(scale), rows.sigma(row) * scale);
    } else {
      String to2 = rows.to2(row) < 0 ? to : rename.apply(network.id(rows.to2(row)));
      ((ScalarModel) model)
          .add(builder, from, to, to2, rows.value(row) * scale, rows.sigma(row) * scale);
    }
  }
}
