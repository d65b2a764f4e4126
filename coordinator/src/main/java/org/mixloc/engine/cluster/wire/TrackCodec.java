package org.mixloc.engine.cluster.wire;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.WordCodec;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.FaultParser;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.track.TrackMessage;
import org.mixloc.stage.AutoOptions;
import org.mixloc.track.Belief;
import org.mixloc.track.BeliefMessage;
import org.mixloc.track.Calibration;
import org.mixloc.track.Course;
import org.mixloc.track.NodeFeed;
import org.mixloc.track.NodeNews;
import org.mixloc.track.StepEstimate;
import org.mixloc.track.TimedRows;
import org.mixloc.track.TrackSetup;

/** The binary form of a tracking run's messages. */
final class TrackCodec {
  private enum Tag {
    SEED,
    FEED,
    POST,
    GAP,
    FINISH,
    REPORT
  }

  private static final Tag[] TAGS = Tag.values();

  private TrackCodec() {}

  static void write(TrackMessage message, ByteSink out) {
    if (message instanceof TrackMessage.Post post) {
      writePost(post, out.count(Tag.POST.ordinal()));
    } else if (message instanceof TrackMessage.Feed feed) {
      writeFeed(feed, out.count(Tag.FEED.ordinal()));
    } else if (message instanceof TrackMessage.Report report) {
      Counts counts = report.counts();
      out.count(Tag.REPORT.ordinal()).count(report.part()).count(report.step());
      out.list(report.news(), news -> writeNews(news, out));
      out.count(counts.sent()).count(counts.remote()).count(counts.lost()).count(counts.bytes());
      Arrays.stream(counts.struck()).forEach(out::count);
    } else if (message instanceof TrackMessage.Seed seed) {
      TrackSetup setup = seed.setup();
      out.count(Tag.SEED.ordinal()).count(seed.part());
      out.count(setup.dimension())
          .real(setup.height())
          .count(setup.ticks())
          .count(setup.window())
          .count(setup.beat())
          .count(setup.lag());
      out.real(setup.drift())
          .flag(setup.seeksBias())
          .reals(WordCodec.encode(setup.auto()))
          .signed(setup.seed());
      out.text(seed.faults().text()).count(seed.stepMicros());
    } else if (message instanceof TrackMessage.Gap gap) {
      out.count(Tag.GAP.ordinal()).count(gap.part()).count(gap.until());
    } else {
      out.count(Tag.FINISH.ordinal());
    }
  }

  static TrackMessage read(ByteSource in) {
    return switch (TAGS[in.count()]) {
      case POST -> readPost(in);
      case FEED -> readFeed(in);
      case REPORT ->
          new TrackMessage.Report(
              in.count(),
              in.count(),
              in.list(() -> readNews(in)),
              new Counts(
                  in.longCount(),
                  in.longCount(),
                  in.longCount(),
                  in.longCount(),
                  Arrays.stream(Fault.values()).mapToLong(fault -> in.longCount()).toArray()));
      case SEED ->
          new TrackMessage.Seed(
              in.count(),
              new TrackSetup(
                  in.count(),
                  in.real(),
                  in.count(),
                  in.count(),
                  in.count(),
                  in.count(),
                  in.real(),
                  in.flag(),
                  WordCodec.decode(AutoOptions.class, in.reals()),
                  in.longSigned()),
              FaultParser.parse(in.text()),
              in.longCount());
      case GAP -> new TrackMessage.Gap(in.count(), in.count());
      case FINISH -> new TrackMessage.Finish();
    };
  }

  /** A node's messages follow each other and share one belief, which is written once. */
  private static void writePost(TrackMessage.Post post, ByteSink out) {
    out.count(post.from()).count(post.tick()).count(post.messages().size());
    Belief last = null;
    for (BeliefMessage message : post.messages()) {
      Belief belief = message.belief();
      boolean fresh = last == null || !last.equals(belief);
      out.flag(fresh);
      if (fresh) {
        out.signed(belief.born())
            .signed(belief.first())
            .count(belief.step())
            .reals(belief.states())
            .point(belief.growth());
        out.flag(belief.anchor()).flag(belief.sure()).flag(belief.seeking());
        out.reals(belief.biasSums())
            .real(belief.radioOffset())
            .real(belief.grain())
            .real(belief.excess());
      }
      last = belief;
      out.list(Arrays.asList(message.pulls()), out::reals);
      out.count(message.from()).count(message.to()).count(message.tick());
      out.flag(message.asks()).flag(message.entangled()).reals(message.hints());
      out.real(message.misfit()).count(message.words());
    }
  }

  private static TrackMessage readPost(ByteSource in) {
    int from = in.count();
    long tick = in.longCount();
    List<BeliefMessage> messages = new ArrayList<>();
    Belief belief = null;
    for (int left = in.length(); left > 0; left--) {
      if (in.flag()) {
        belief =
            new Belief(
                in.signed(),
                in.signed(),
                in.count(),
                in.reals(),
                requireNonNull(in.point()),
                in.flag(),
                in.flag(),
                in.flag(),
                in.reals(),
                in.real(),
                in.real(),
                in.real());
      }
      double[][] pulls = in.list(in::reals).toArray(double[][]::new);
      messages.add(
          new BeliefMessage(
              in.count(),
              in.count(),
              in.longCount(),
              requireNonNull(belief),
              pulls,
              in.flag(),
              in.flag(),
              in.reals(),
              in.real(),
              in.count()));
    }
    return new TrackMessage.Post(from, tick, messages);
  }

  private static void writeFeed(TrackMessage.Feed feed, ByteSink out) {
    out.count(feed.step()).reals(WordCodec.encode(feed.calibration()));
    out.ints(feed.peers()).ints(feed.homes());
    out.list(
        feed.nodes(),
        node -> {
          out.count(node.node());
          out.list(node.rows(), rows -> SeedCodec.write(rows.rows(), out.real(rows.time())));
          writeCourse(node.anchor(), out);
          writeCourse(node.start(), out);
        });
    TrackMessage.Strikes strikes = feed.strikes();
    out.bits(strikes.restarted()).bits(strikes.absent()).bits(strikes.cut());
    out.count(strikes.cutMicros());
  }

  private static TrackMessage readFeed(ByteSource in) {
    return new TrackMessage.Feed(
        in.count(),
        WordCodec.decode(Calibration.class, in.reals()),
        in.ints(),
        in.ints(),
        in.list(
            () ->
                new NodeFeed(
                    in.count(),
                    in.list(() -> new TimedRows(in.real(), SeedCodec.readRows(in))),
                    readCourse(in),
                    readCourse(in))),
        new TrackMessage.Strikes(in.bits(), in.bits(), in.bits(), in.longCount()));
  }

  private static void writeNews(NodeNews news, ByteSink out) {
    writeCourse(news.course(), out.count(news.node()));
    out.list(news.estimates(), estimate -> out.reals(WordCodec.encode(estimate)));
    out.list(news.rows(), row -> out.reals(WordCodec.encode(row)));
    out.reals(WordCodec.encode(news.bias())).real(news.drift());
  }

  private static NodeNews readNews(ByteSource in) {
    return new NodeNews(
        in.count(),
        readCourse(in),
        in.list(() -> WordCodec.decode(StepEstimate.class, in.reals())),
        in.list(() -> WordCodec.decode(Outcome.FittedRow.class, in.reals())),
        WordCodec.decode(RangeCorrection.class, in.reals()),
        in.real());
  }

  private static void writeCourse(@Nullable Course course, ByteSink out) {
    out.flag(course != null);
    if (course != null) {
      out.reals(WordCodec.encode(course));
    }
  }

  private static @Nullable Course readCourse(ByteSource in) {
    return in.flag() ? WordCodec.decode(Course.class, in.reals()) : null;
  }
}
