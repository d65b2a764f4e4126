package org.mixloc.engine.cluster.wire;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.link.PartLayout;
import org.mixloc.runtime.part.PartSeed;

/** The binary form of a part's seed. */
final class SeedCodec {
  private static final Kind[] KINDS = Kind.values();

  private SeedCodec() {}

  static void write(PartSeed seed, ByteSink out) {
    PartLayout layout = seed.layout();
    out.count(layout.part()).ints(layout.nodes()).ints(layout.firstLink());
    out.ints(layout.neighbour()).ints(layout.farPart()).ints(layout.farLink());
    for (int local = 0; local < layout.size(); local++) {
      write(seed.rows()[local], out);
      out.point(seed.anchors()[local]);
    }
    out.count(seed.dimension()).signed(seed.seed());
    out.text(seed.faults().text()).count(seed.sampleStride());
  }

  static PartSeed read(ByteSource in) {
    PartLayout layout =
        new PartLayout(in.count(), in.ints(), in.ints(), in.ints(), in.ints(), in.ints());
    Readings[] rows = new Readings[layout.size()];
    @Nullable Point[] anchors = new Point[layout.size()];
    for (int local = 0; local < layout.size(); local++) {
      rows[local] = readRows(in);
      anchors[local] = in.point();
    }
    return new PartSeed(
        layout,
        rows,
        anchors,
        in.count(),
        in.longSigned(),
        FaultParser.parse(in.text()),
        in.count());
  }

  private static void write(Readings rows, ByteSink out) {
    out.count(rows.size());
    int line = 0;
    for (int row = 0; row < rows.size(); row++) {
      Kind kind = rows.kind(row);
      out.count(kind.ordinal())
          .count(rows.to(row))
          .signed(rows.line(row) - line)
          .real(rows.sigma(row));
      line = rows.line(row);
      if (kind.isVector()) {
        Point vector = rows.vector(row);
        out.real(vector.x()).real(vector.y()).real(vector.z());
      } else {
        out.signed(rows.to2(row)).real(rows.value(row));
      }
    }
  }

  private static Readings readRows(ByteSource in) {
    Readings.Builder rows = new Readings.Builder();
    int line = 0;
    for (int left = in.length(); left > 0; left--) {
      Kind kind = KINDS[in.count()];
      int to = in.count();
      line += in.signed();
      double sigma = in.real();
      if (kind.isVector()) {
        rows.addVector(kind, to, new Point(in.real(), in.real(), in.real()), sigma, line);
      } else {
        rows.addValue(kind, to, in.signed(), in.real(), sigma, line);
      }
    }
    return rows.build();
  }
}
