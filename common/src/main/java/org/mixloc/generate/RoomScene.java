package org.mixloc.generate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Axes;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;

/**
 * A log of one to five minutes, of tags among 3 to 8 anchors in a room, that a seed draws whole.
 */
public final class RoomScene implements ReadingLog {
  /** Each is as likely as it is often listed. */
  private static final List<String> KINDS =
      List.of(
          "distance",
          "distance",
          "distance",
          "distance",
          "difference",
          "bearing",
          "position",
          "angle",
          "ratio",
          "turn",
          "fix",
          "horizontal");

  final SceneFamily family;
  final int dimension;
  final MeasurementModel kind;
  final Axes axes;
  final List<Point> anchors = new ArrayList<>();
  final List<Stroll> tags = new ArrayList<>();
  final double seconds;
  final double rate;
  final Point room;

  /** The noise of a length. */
  final double noise;

  private final long seed;
  private final Network site;
  private final KnownPaths truth;

  public RoomScene(SceneFamily family, long seed) {
    this.family = family;
    this.seed = seed;
    Dice dice = new Dice(seed * SceneFamily.values().length + family.ordinal()).split();
    dimension =
        family == SceneFamily.CEILING || (family != SceneFamily.LINE && dice.chance(0.35)) ? 3 : 2;
    kind =
        Models.named(
            switch (family) {
              case BLOCKED, BIASED, CEILING, LINE, POLLED -> "distance";
              case CLOCK_STEP -> "difference";
              default -> KINDS.get(dice.below(KINDS.size()));
            });
    axes = Axes.values()[dice.below(Axes.values().length)];
    room =
        new Point(
            dice.uniform(8, 30), dice.uniform(6, 20), dimension == 3 ? dice.uniform(3, 8) : 0);
    noise = dice.uniform(0.02, 0.15);
    // Most scenes are short, and a fast one is always.
    seconds =
        family == SceneFamily.FAST
            ? 60
            : Math.rint(60 * StrictMath.pow(5, StrictMath.pow(dice.uniform(0, 1), 3)));
    rate =
        switch (family) {
          case SLOW -> 1 + dice.below(2);
          case FAST -> 100;
          case POLLED -> List.of(2, 5, 10, 20).get(dice.below(4));
          default -> dice.chance(0.7) ? 10 : 5;
        };
    placeAnchors(dice);
    for (int left = family == SceneFamily.SWARM ? 3 + dice.below(4) : 1; left > 0; left--) {
      tags.add(new Stroll(dice, room, family, seconds));
    }
    NetworkBuilder known = Network.builder(dimension);
    IntStream.range(0, anchors.size())
        .forEach(anchor -> known.anchor(anchorId(anchor), anchors.get(anchor)));
    site = known.build();
    Map<String, Double> lastTimes = new LinkedHashMap<>();
    IntStream.range(0, tags.size())
        .forEach(tag -> lastTimes.put(tagId(tag), timeOf(moments() - 1)));
    truth =
        new KnownPaths(
            IntStream.range(0, moments() * tags.size()).mapToObj(this::sample).iterator(),
            lastTimes,
            true);
  }

  static String anchorId(int anchor) {
    return "a" + anchor;
  }

  static String tagId(int tag) {
    return "tag" + tag;
  }

  /** The times at which a tag jumps. */
  public List<Double> jumps() {
    return tags.stream().flatMap(tag -> tag.jumps().stream()).toList();
  }

  /** The standard deviation of a reading, whether or not its row states that. */
  public double sigma(MeasurementModel model, double reading) {
    double length = room.norm() / 2;
    return noise / length * model.unit(length, reading);
  }

  /** What it holds, in a few words. */
  public String describe() {
    return String.format(
        Locale.ROOT,
        "%s %d: %d-D, %.0f by %.0f, %d anchors, %d of tags, %s%s at %.0f Hz for %.0f s",
        family.label(),
        seed,
        dimension,
        room.x(),
        room.y(),
        anchors.size(),
        tags.size(),
        kind.label(),
        kind.kind().isVector() && kind.targets() > 0 ? " in " + axes + " axes" : "",
        rate,
        seconds);
  }

  @Override
  public Network site() {
    return site;
  }

  @Override
  public KnownPaths truth() {
    return truth;
  }

  @Override
  public List<String> read(Sink sink) {
    SceneSensors sensors =
        new SceneSensors(
            this, new Dice(~seed * SceneFamily.values().length + family.ordinal()).split());
    for (int moment = 0; moment < moments(); moment++) {
      Network readings = sensors.read(moment, timeOf(moment));
      if (readings != null) {
        sink.accept(timeOf(moment), readings);
      }
    }
    return List.of();
  }

  private int moments() {
    return (int) (seconds * rate);
  }

  private double timeOf(int moment) {
    return Math.rint(1e6 * moment / rate) / 1e6;
  }

  private KnownPaths.Sample sample(int index) {
    double time = timeOf(index / tags.size());
    return new KnownPaths.Sample(
        tagId(index % tags.size()), time, tags.get(index % tags.size()).at(time));
  }

  /** They go round the walls, by turns high and low. A line of them runs through the room. */
  private void placeAnchors(Dice dice) {
    boolean ranges = kind.kind().hasLength() && kind.targets() == 1;
    int fewest =
        Math.min(
            8,
            dimension
                + (ranges || kind.kind().isVector() ? 1 : 2)
                + (family.isClean() || family == SceneFamily.CEILING ? 0 : 1));
    int count = fewest + dice.below(9 - fewest);
    double first = dice.uniform(0, 2 * Math.PI);
    for (int anchor = 0; anchor < count; anchor++) {
      double angle = first + 2 * Math.PI * (anchor + dice.uniform(-0.2, 0.2)) / count;
      Point way = new Point(StrictMath.cos(angle), StrictMath.sin(angle));
      way = way.times(1 / Math.max(Math.abs(way.x()), Math.abs(way.y())));
      double height =
          family == SceneFamily.CEILING
              ? 1
              : anchor % 2 == 0 ? dice.uniform(0.85, 1) : dice.uniform(0, 0.15);
      boolean inLine = family == SceneFamily.LINE && anchor < 3;
      anchors.add(
          inLine
              ? new Point(room.x() * anchor / 2, room.y() / 3)
              : new Point(
                  room.x() * (1 + way.x()) / 2, room.y() * (1 + way.y()) / 2, room.z() * height));
    }
  }
}
