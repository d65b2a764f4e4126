package org.mixloc.engine.cluster;

import org.apache.pekko.cluster.UniqueAddress;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.engine.cluster.member.Router;

/** What the coordinator knows of one JVM. The {@link Membership}'s lock guards it. */
final class Member {
  /** The share of a JVM that brought no measurements, and so may host any free part. */
  static final int NO_SHARE = -1;

  /** The share of a worker whose roster has not come, or was turned down. */
  static final int UNKNOWN_SHARE = -2;

  final int jvm;
  final long pid;

  /** Null unless the coordinator started it. */
  final @Nullable Process process;

  /** Null until it has said hello. */
  @Nullable UniqueAddress address;

  String router = "";
  int share = UNKNOWN_SHARE;

  /** The digest of the rows that it brought. */
  String digest = "";

  long dropped;
  int ticksOutside;
  int ticksUnreachable;

  /** How it was lost, as the end of a sentence; null while it is alive. */
  @Nullable String loss;

  Member(int jvm, long pid, @Nullable Process process) {
    this.jvm = jvm;
    this.pid = pid;
    this.process = process;
  }

  boolean isAlive() {
    return loss == null;
  }

  String name() {
    String where =
        process != null || address == null ? "" : " at " + HostPort.of(address.address());
    return (jvm == Router.COORDINATOR ? "the coordinator" : "worker " + jvm + where)
        + " (pid "
        + pid
        + ")";
  }
}
