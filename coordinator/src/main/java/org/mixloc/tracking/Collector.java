package org.mixloc.tracking;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.mixloc.network.Network;
import org.mixloc.runtime.device.Packet;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.TrackEstimate;

/** Gathers what an observer is sent into frames, by the clock that most devices keep. */
final class Collector {
  /** A frame waits this long for the slower devices. */
  private static final double PATIENCE_SECONDS = 0.5;

  /** A device that has not reported for this long no longer counts towards that clock. */
  private static final double SILENT_SECONDS = 3;

  /** An estimate that is further than this from the others' has no frame. */
  private static final double FAR_SECONDS = 600;

  /** A device's last report: when it came, and up to what time it went. */
  private record Progress(double heard, double upTo) {}

  private final FrameAssembly frames;
  private final Map<String, Progress> devices = new HashMap<>();
  private final Map<String, Double> lateSince = new HashMap<>();
  private final NavigableMap<Long, Map<String, Bulletin>> waiting = new TreeMap<>();
  private double seconds = Double.NaN;
  private long released = Long.MIN_VALUE;
  private long count;

  Collector(FrameAssembly frames) {
    this.frames = frames;
  }

  /** Takes a device's report. All that are heard take steps of the same seconds. */
  void take(double now, String address, double stepSeconds, Packet.Estimates report) {
    seconds = stepSeconds;
    devices.put(address, new Progress(now, report.upTo() * seconds));
    double clock = clock(now);
    if (released * seconds > clock + SILENT_SECONDS) {
      finish();
      released = Long.MIN_VALUE;
    }
    if (report.upTo() > released && report.upTo() * seconds < clock + FAR_SECONDS) {
      lateSince.remove(address);
    } else if (now - lateSince.computeIfAbsent(address, unused -> now) > SILENT_SECONDS) {
      lateSince.put(address, Double.POSITIVE_INFINITY);
      frames.warn(
          String.format(
              Locale.ROOT,
              "the estimates from %s are %.1f s from the others' and are left out; check its clock and its --lag",
              address,
              Math.abs(report.upTo() * seconds - clock)));
    }
    for (Bulletin bulletin : report.bulletins()) {
      frames.warn(bulletin, report.upTo() * seconds);
      for (TrackEstimate estimate : bulletin.estimates()) {
        if (estimate.step() > released && estimate.step() * seconds < clock + FAR_SECONDS) {
          waiting
              .computeIfAbsent(estimate.step(), unused -> new TreeMap<>(Network.idOrder()))
              .put(
                  bulletin.id(),
                  new Bulletin(
                      bulletin.id(),
                      List.of(estimate),
                      List.of(),
                      List.of(),
                      bulletin.bias(),
                      bulletin.acceleration()));
        }
      }
    }
  }

  /** Hands out the frames that have waited long enough. */
  void release(double now) {
    devices.values().removeIf(device -> now - device.heard > SILENT_SECONDS);
    lateSince.keySet().retainAll(devices.keySet());
    handOut(devices.isEmpty() ? Double.POSITIVE_INFINITY : clock(now) - PATIENCE_SECONDS - seconds);
  }

  void finish() {
    handOut(Double.POSITIVE_INFINITY);
  }

  /** The seconds between frames; these if it has had none. */
  double every(double otherwise) {
    return Double.isNaN(seconds) ? otherwise : seconds;
  }

  /** The seconds that its frames cover. */
  double span() {
    return Math.max(0, count - 1) * every(0);
  }

  private void handOut(double upTo) {
    while (!waiting.isEmpty() && waiting.firstKey() * seconds <= upTo) {
      Map.Entry<Long, Map<String, Bulletin>> next = waiting.pollFirstEntry();
      released = next.getKey();
      count++;
      frames.open(released, released * seconds, List.copyOf(next.getValue().keySet()));
      frames.take(List.copyOf(next.getValue().values()), released * seconds);
      frames.release(released);
    }
  }

  /**
   * The lower median of the times that the devices have reached. A silent one is waited for
   * briefly.
   */
  private double clock(double now) {
    double[] times =
        devices.values().stream()
            .mapToDouble(device -> device.upTo + now - device.heard)
            .sorted()
            .toArray();
    return times[(times.length - 1) / 2];
  }
}
