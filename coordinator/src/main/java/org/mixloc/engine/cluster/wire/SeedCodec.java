package org.mixloc.engine.cluster.wire;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Earth;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;
import org.mixloc.protocol.Premises;
import org.mixloc.protocol.WordCodec;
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
      write(seed.premises()[local], out);
    }
    out.point(seed.origin()).count(seed.dimension()).signed(seed.seed());
    out.text(seed.faults().text()).count(seed.sampleStride());
  }

  static PartSeed read(ByteSource in) {
    PartLayout layout =
        new PartLayout(in.count(), in.ints(), in.ints(), in.ints(), in.ints(), in.ints());
    Readings[] rows = new Readings[layout.size()];
    @Nullable Point[] anchors = new Point[layout.size()];
    Premises[] premises = new Premises[layout.size()];
    for (int local = 0; local < layout.size(); local++) {
      rows[local] = readRows(in);
      anchors[local] = in.point();
      premises[local] = readPremises(in);
    }
    return new PartSeed(
        layout,
        rows,
        anchors,
        premises,
        requireNonNull(in.point()),
        in.count(),
        in.longSigned(),
        FaultParser.parse(in.text()),
        in.count());
  }

  static void write(@Nullable Covariance covariance, ByteSink out) {
    out.reals(covariance == null ? new double[0] : WordCodec.encode(covariance));
  }

  static @Nullable Covariance readCovariance(ByteSource in) {
    double[] words = in.reals();
    return words.length == 0 ? null : WordCodec.decode(Covariance.class, words);
  }

  private static void write(Premises premises, ByteSink out) {
    out.flag(premises.equals(Premises.NONE));
    if (!premises.equals(Premises.NONE)) {
      out.point(premises.guess()).point(premises.datum()).real(premises.height());
      out.reals(WordCodec.encode(premises.earth())).flag(premises.anchorFree());
    }
  }

  private static Premises readPremises(ByteSource in) {
    return in.flag()
        ? Premises.NONE
        : new Premises(
            in.point(),
            in.point(),
            in.real(),
            WordCodec.decode(Earth.class, in.reals()),
            in.flag());
  }

  static void write(Readings rows, ByteSink out) {
    out.count(rows.size()).flag(rows.isPlain());
    int line = 0;
    for (int row = 0; row < rows.size(); row++) {
      Kind kind = rows.kind(row);
      out.count(kind.ordinal())
          .count(rows.to(row) - Readings.NO_TARGET)
          .signed(rows.line(row) - line)
          .real(rows.sigma(row));
      line = rows.line(row);
      if (kind.isVector()) {
        Point vector = rows.vector(row);
        out.real(vector.x()).real(vector.y()).real(vector.z());
      } else {
        out.signed(rows.to2(row)).real(rows.value(row));
      }
      if (!rows.isPlain()) {
        Setup setup = rows.setup(row);
        out.count(setup.axes().ordinal())
            .text(setup.name())
            .real(setup.fromHeight())
            .real(setup.toHeight());
        write(rows.covariance(row), out);
      }
    }
  }

  static Readings readRows(ByteSource in) {
    Readings.Builder rows = new Readings.Builder();
    int line = 0;
    int size = in.length();
    boolean plain = in.flag();
    for (int left = size; left > 0; left--) {
      Kind kind = KINDS[in.count()];
      int to = in.count() + Readings.NO_TARGET;
      line += in.signed();
      double sigma = in.real();
      if (kind.isVector()) {
        rows.addVector(kind, to, new Point(in.real(), in.real(), in.real()), sigma, line);
      } else {
        rows.addValue(kind, to, in.signed(), in.real(), sigma, line);
      }
      if (!plain) {
        rows.describeLast(
            new Setup(Axes.values()[in.count()], in.text(), in.real(), in.real()),
            readCovariance(in));
      }
    }
    return rows.build();
  }
}
