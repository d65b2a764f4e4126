package org.mixloc.engine.cluster.wire;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mixloc.network.Kind;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Sum;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.verdict.Verdict;

/** The binary form of a part's report. */
final class ReportCodec {
  private static final Verdict[] VERDICTS = Verdict.values();
  private static final Kind[] KINDS = Kind.values();

  private ReportCodec() {}

  static void write(PartReport report, ByteSink out) {

    Counts counts = report.counts();
    out.count(report.part()).signed(report.number());
    RecordCodec records = new RecordCodec();
    out.count(report.sums().size());
    report.sums().forEach((island, sum) -> records.write(sum, out.count(island)));
    out.count(report.placed());
    out.count(counts.sent()).count(counts.remote()).count(counts.lost()).count(counts.bytes());
    Arrays.stream(counts.struck()).forEach(out::count);
    out.reals(report.estimates());
    out.list(report.outcomes(), outcome -> write(outcome, out));
    out.count(report.unanswered());
    write(report.saved(), out);
    out.flag(report.behind());
  }

  static void write(List<SavedNode> nodes, ByteSink out) {
    out.list(nodes, saved -> out.count(saved.node()).point(saved.position()).reals(saved.words()));
  }

  static List<SavedNode> readSaved(ByteSource in) {
    return in.list(() -> new SavedNode(in.count(), in.point(), in.reals()));
  }

  static PartReport read(ByteSource in) {
    return new PartReport(
        in.count(),
        in.signed(),
        readSums(in),
        in.count(),
        readCounts(in),
        in.reals(),
        in.list(() -> readOutcome(in)),
        in.count(),
        readSaved(in),
        in.flag());
  }

  private static void write(Outcome outcome, ByteSink out) {
    out.count(outcome.node()).count(outcome.verdict().ordinal());
    out.point(outcome.position()).real(outcome.sigma());
    SeedCodec.write(outcome.covariance(), out);
    out.flag(outcome.misclosed());
    out.list(
        outcome.rows(),
        row ->
            out.count(row.kind().ordinal())
                .signed(row.to())
                .signed(row.to2())
                .signed(row.line())
                .real(row.residual())
                .real(row.sigmas())
                .flag(row.rejected()));
  }

  private static Outcome readOutcome(ByteSource in) {
    return new Outcome(
        in.count(),
        VERDICTS[in.count()],
        in.point(),
        in.real(),
        SeedCodec.readCovariance(in),
        in.flag(),
        in.list(
            () ->
                new Outcome.FittedRow(
                    KINDS[in.count()],
                    in.signed(),
                    in.signed(),
                    in.signed(),
                    in.real(),
                    in.real(),
                    in.flag())));
  }

  private static Map<Integer, Sum<?>> readSums(ByteSource in) {
    RecordCodec records = new RecordCodec();
    Map<Integer, Sum<?>> sums = new HashMap<>();
    for (int left = in.length(); left > 0; left--) {
      sums.put(in.count(), records.read(Sum.class, in));
    }
    return sums;
  }

  private static Counts readCounts(ByteSource in) {
    long[] struck = new long[Counts.ZERO.struck().length];
    Counts counts =
        new Counts(in.longCount(), in.longCount(), in.longCount(), in.longCount(), struck);
    Arrays.setAll(struck, fault -> in.longCount());
    return counts;
  }
}
