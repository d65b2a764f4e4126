package org.mixloc.cluster.wire;

/** The binary form of a {@link Letter}: a tag, then its fields in order. */
public final class LetterCodec {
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
    FAREWELL
  }

  private static final Tag[] TAGS = Tag.values();

  /** Room for a typical message of a batch, so that the buffer seldom has to grow. */
  private static final int BYTES_PER_MESSAGE = 24;

  private LetterCodec() {}

  public static byte[] encode(Letter letter) {
    int messages = letter instanceof Letter.Route route ? route.batch().size() : 0;
    ByteSink out = new ByteSink(256 + BYTES_PER_MESSAGE * messages);
    if (letter instanceof Letter.Route route) {
      BatchCodec.write(route.batch(), out.count(Tag.ROUTE.ordinal()).count(route.part()));
    } else if (letter instanceof Letter.Reported reported) {
      ReportCodec.write(reported.report(), out.count(Tag.REPORTED.ordinal()));
    } else if (letter instanceof Letter.Obey obey) {
      OrderCodec.write(obey.order(), out.count(Tag.OBEY.ordinal()));
    } else if (letter instanceof Letter.Plant plant) {
      SeedCodec.write(plant.seed(), out.count(Tag.PLANT.ordinal()));
      out.flag(plant.held());
    } else if (letter instanceof Letter.Roster roster) {
      out.count(Tag.ROSTER.ordinal()).text(roster.file()).count(roster.dimension());
      out.list(roster.ids(), out::text).list(roster.targets(), out::ints);
    } else if (letter instanceof Letter.Numbering numbering) {
      out.count(Tag.NUMBERING.ordinal()).ints(numbering.nodes());
    } else if (letter instanceof Letter.Located located) {
      out.count(Tag.LOCATED.ordinal()).count(located.part());
    } else if (letter instanceof Letter.Planted planted) {
      out.count(Tag.PLANTED.ordinal()).count(planted.part());
    } else if (letter instanceof Letter.Directory directory) {
      out.count(Tag.DIRECTORY.ordinal()).ints(directory.jvmOfPart());
      out.list(directory.posts(), out::text).count(directory.patienceTicks());
    } else if (letter instanceof Letter.Drops drops) {
      out.count(Tag.DROPS.ordinal()).count(drops.count());
    } else if (letter instanceof Letter.Failed failed) {
      out.count(Tag.FAILED.ordinal()).flag(failed.outOfMemory()).text(failed.trace());
    } else {
      out.count(Tag.FAREWELL.ordinal()).text(((Letter.Farewell) letter).problem());
    }
    return out.toArray();
  }

  public static Letter decode(byte[] bytes) {
    ByteSource in = new ByteSource(bytes);
    return switch (TAGS[in.count()]) {
      case ROSTER -> new Letter.Roster(in.text(), in.count(), in.list(in::text), in.list(in::ints));
      case NUMBERING -> new Letter.Numbering(in.ints());
      case LOCATED -> new Letter.Located(in.count());
      case PLANT -> new Letter.Plant(SeedCodec.read(in), in.flag());
      case PLANTED -> new Letter.Planted(in.count());
      case DIRECTORY -> new Letter.Directory(in.ints(), in.list(in::text), in.count());
      case OBEY -> new Letter.Obey(OrderCodec.read(in));
      case REPORTED -> new Letter.Reported(ReportCodec.read(in));
      case ROUTE -> new Letter.Route(in.count(), BatchCodec.read(in));
      case DROPS -> new Letter.Drops(in.longCount());
      case FAILED -> new Letter.Failed(in.flag(), in.text());
      case FAREWELL -> new Letter.Farewell(in.text());
    };
  }
}
