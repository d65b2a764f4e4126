package org.mixloc.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mixloc.files.source.SourceFiles;
import org.mixloc.log.KnownPaths;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/**
 * A device's files. It must be there for its peers before its sensor has said anything, so a pipe
 * is opened only when it is read. Until its header has come, this log is the site alone.
 */
public final class DeviceLog implements ReadingLog {
  private final NetworkFiles files;
  private final ReadingLog alone;
  private volatile ReadingLog current;

  private DeviceLog(NetworkFiles files) {
    this.files = files;
    alone = SiteFiles.alone(files.withoutMeasurements());
    current = alone;
  }

  /** The anchors and the measurements may each be absent. */
  public static ReadingLog open(NetworkFiles given) {
    NetworkFiles files = given.withoutAnchors();
    Path rows = files.measurements().orElse(null);
    if (rows == null) {
      return SiteFiles.alone(files);
    }
    return SourceFiles.isPipe(rows) ? new DeviceLog(files) : LogFiles.open(files);
  }

  @Override
  public Network site() {
    return current.site();
  }

  @Override
  public KnownPaths anchors() {
    return current.anchors();
  }

  @Override
  public KnownPaths truth() {
    return current.truth();
  }

  @Override
  public Map<String, Point> guesses() {
    return current.guesses();
  }

  @Override
  public boolean isLive() {
    return true;
  }

  @Override
  public boolean hasBodies() {
    return current.hasBodies();
  }

  @Override
  public boolean statesDimension() {
    return current.statesDimension();
  }

  @Override
  public String impliedId() {
    return current.impliedId();
  }

  @Override
  public String spell(double time) {
    return current.spell(time);
  }

  @Override
  public List<String> read(Sink sink) {
    current = LogFiles.open(files);
    return current.read(sink);
  }

  @Override
  public void close() {
    alone.close();
    current.close();
  }
}
