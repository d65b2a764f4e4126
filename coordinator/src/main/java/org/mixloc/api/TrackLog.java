package org.mixloc.api;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixloc.files.DeviceLog;
import org.mixloc.files.LogFiles;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;

/** Timed readings that a {@link Tracker} can follow once: files, a pipe, or a generated network. */
public final class TrackLog implements AutoCloseable {
  final ReadingLog source;

  /** The site with what a swarm has added to it. */
  volatile @Nullable Network learnt;

  TrackLog(ReadingLog source) {
    this.source = source;
  }

  /**
   * Opens files whose measurements have a {@code time}. A file is checked whole. Of standard input
   * or a pipe only the header and a row are waited for.
   *
   * @throws InputException if the files are missing or malformed
   */
  public static TrackLog open(NetworkFiles files) {
    return new TrackLog(LogFiles.open(files));
  }

  /**
   * Opens a device's files, for {@link TrackOptions#withSwarm}. The anchors and the measurements
   * may each be absent, and nothing of a pipe is waited for.
   */
  public static TrackLog ofDevice(NetworkFiles files) {
    return new TrackLog(DeviceLog.open(files));
  }

  /**
   * What is known before any reading: the dimension, the still anchors, the height, any warnings.
   */
  public Network site() {
    return Objects.requireNonNullElseGet(learnt, source::site);
  }

  /** A time in seconds, as the log writes its own. */
  public String spell(double time) {
    return source.spell(time);
  }

  @Override
  public void close() {
    source.close();
  }
}
