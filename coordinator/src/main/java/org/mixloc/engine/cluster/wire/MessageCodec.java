package org.mixloc.engine.cluster.wire;

import org.mixloc.network.InputException;

/** The binary form of a {@link ClusterMessage}: a tag, then its fields in order. */
public final class MessageCodec {
  private enum Tag {
    ROSTER,
    NUMBERING,
    LOCATED,
    PLANT,
    PLANTED,
    DIRECTORY,
    OBEY,
    REPORTED,
    ROUTE,
    DROPS,
    FAILED,
    FAREWELL,
    TRACKING
  }

  private static final Tag[] TAGS = Tag.values();

  /** Room for a typical message of a batch, so that the buffer seldom has to grow. */
  private static final int BYTES_PER_MESSAGE = 24;

  private MessageCodec() {}

  public static byte[] encode(ClusterMessage message) {
    int messages = message instanceof ClusterMessage.Route route ? route.batch().size() : 0;
    ByteSink out = new ByteSink(256 + BYTES_PER_MESSAGE * messages);
    if (message instanceof ClusterMessage.Route route) {
      BatchCodec.write(route.batch(), out.count(Tag.ROUTE.ordinal()).count(route.part()));
    } else if (message instanceof ClusterMessage.Tracking tracking) {
      TrackCodec.write(
          tracking.message(), out.count(Tag.TRACKING.ordinal()).count(tracking.part()));
    } else if (message instanceof ClusterMessage.Reported reported) {
      ReportCodec.write(reported.report(), out.count(Tag.REPORTED.ordinal()));
    } else if (message instanceof ClusterMessage.Obey obey) {
      OrderCodec.write(obey.order(), out.count(Tag.OBEY.ordinal()));
    } else if (message instanceof ClusterMessage.Plant plant) {
      SeedCodec.write(plant.seed(), out.count(Tag.PLANT.ordinal()));
      out.flag(plant.held());
    } else if (message instanceof ClusterMessage.Roster roster) {
      out.count(Tag.ROSTER.ordinal()).text(roster.file()).count(roster.dimension());
      out.list(roster.ids(), out::text).list(roster.targets(), out::ints).text(roster.digest());
    } else if (message instanceof ClusterMessage.Numbering numbering) {
      out.count(Tag.NUMBERING.ordinal()).ints(numbering.nodes());
    } else if (message instanceof ClusterMessage.Located located) {
      out.count(Tag.LOCATED.ordinal()).count(located.part());
    } else if (message instanceof ClusterMessage.Planted planted) {
      out.count(Tag.PLANTED.ordinal()).count(planted.part());
    } else if (message instanceof ClusterMessage.Directory directory) {
      out.count(Tag.DIRECTORY.ordinal()).ints(directory.jvmOfPart());
      out.list(directory.routers(), out::text)
          .count(directory.patienceTicks())
          .flag(directory.resumable());
    } else if (message instanceof ClusterMessage.Drops drops) {
      out.count(Tag.DROPS.ordinal()).count(drops.count());
    } else if (message instanceof ClusterMessage.Failed failed) {
      out.count(Tag.FAILED.ordinal()).flag(failed.outOfMemory()).text(failed.trace());
    } else {
      out.count(Tag.FAREWELL.ordinal()).text(((ClusterMessage.Farewell) message).problem());
    }
    return out.toArray();
  }

  /** Throws an {@link InputException} for bytes that are no message. */
  public static ClusterMessage decode(byte[] bytes) {
    return ByteSource.whole(bytes, MessageCodec::read);
  }

  private static ClusterMessage read(ByteSource in) {
    return switch (TAGS[in.count()]) {
      case ROSTER ->
          new ClusterMessage.Roster(
              in.text(), in.count(), in.list(in::text), in.list(in::ints), in.text());
      case NUMBERING -> new ClusterMessage.Numbering(in.ints());
      case LOCATED -> new ClusterMessage.Located(in.count());
      case PLANT -> new ClusterMessage.Plant(SeedCodec.read(in), in.flag());
      case PLANTED -> new ClusterMessage.Planted(in.count());
      case DIRECTORY ->
          new ClusterMessage.Directory(in.ints(), in.list(in::text), in.count(), in.flag());
      case OBEY -> new ClusterMessage.Obey(OrderCodec.read(in));
      case REPORTED -> new ClusterMessage.Reported(ReportCodec.read(in));
      case ROUTE -> new ClusterMessage.Route(in.count(), BatchCodec.read(in));
      case TRACKING -> new ClusterMessage.Tracking(in.count(), TrackCodec.read(in));
      case DROPS -> new ClusterMessage.Drops(in.longCount());
      case FAILED -> new ClusterMessage.Failed(in.flag(), in.text());
      case FAREWELL -> new ClusterMessage.Farewell(in.text());
    };
  }
}
