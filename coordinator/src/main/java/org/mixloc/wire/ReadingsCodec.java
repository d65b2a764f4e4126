package org.mixloc.wire;

import org.jspecify.annotations.Nullable;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** The binary form of a node's rows. */
final class ReadingsCodec {

  /** What few rows have. */
  private record Detail(
      Setup setup, @Nullable Covariance covariance, @Nullable Attitude attitude) {}

  private static final WireForm<Detail> DETAIL = WireForms.of(Detail.class);

  private ReadingsCodec() {}

  static void write(Readings rows, ByteSink out) {
    out.count(rows.size()).flag(rows.isPlain());
    int line = 0;
    for (int row = 0; row < rows.size(); row++) {
      Kind kind = rows.kind(row);
      out.count(Models.number(rows, row))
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
        DETAIL.write(new Detail(rows.setup(row), rows.covariance(row), rows.attitude(row)), out);
      }
    }
  }

  static Readings read(ByteSource in) {
    Readings.Builder rows = new Readings.Builder();
    int line = 0;
    int size = in.length();
    boolean plain = in.flag();
    for (int left = size; left > 0; left--) {
      MeasurementModel model = Models.of(in.count());
      Kind kind = model.kind();
      int to = in.count() + Readings.NO_TARGET;
      line += in.signed();
      double sigma = in.real();
      if (kind.isVector()) {
        rows.addVector(kind, to, new Point(in.real(), in.real(), in.real()), sigma, line);
      } else {
        rows.addValue(kind, model.label(), to, in.signed(), in.real(), sigma, line);
      }
      if (!plain) {
        Detail detail = DETAIL.read(in);
        rows.describeLast(detail.setup(), detail.covariance());
        rows.orientLast(detail.attitude());
      }
    }
    return rows.build();
  }
}
