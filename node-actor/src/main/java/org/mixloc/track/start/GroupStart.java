package org.mixloc.track.start;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mixloc.track.message.StartMessage;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.message.Wave;

/**
 * A node's part in starts. One that seeks its place is in at most one wave, and leaves it for a
 * lesser until its group is complete; that elects the leader. One with a place may serve several.
 */
public final class GroupStart {
  /** What a start asks of its node. */
  public interface Host {
    /** What it brings to a wave of this step. */
    Enrolment enrol(long step);

    void post(String to, StartMessage message);

    void onResult(StartResult result);
  }

  /** An invitation waits this long for its answer, and a start this many times as long for news. */
  private static final double PATIENCE_SECONDS = 1;

  private static final int STALL = 4;

  /** After each start that leaves it lost it waits twice as long, up to this long. */
  private static final double LONGEST_PAUSE = 16;

  /** A start is given up after so many steps, as its rows have to be kept until it ends. */
  private static final int LONGEST_START = 1_200;

  private final TrackSetup setup;
  private final String id;
  private final Host host;
  private final Map<Wave, StartSession> served = new TreeMap<>();
  private @Nullable StartSession own;
  private long now;
  private long joined;
  private long pause;
  private long nextTry = Long.MIN_VALUE;

  public GroupStart(TrackSetup setup, String id, Host host) {
    this.setup = setup;
    this.id = id;
    this.host = host;
  }

  /** The step of the wave that it waits for a place from; the largest number if there is none. */
  public long pendingStep() {
    return own == null ? Long.MAX_VALUE : own.tree.wave.step();
  }

  /**
   * Keeps the time, and gives up what has stalled.
   *
   * @param placed whether the node has long had a place, so that it need not go on leading
   */
  public void onStep(long step, boolean placed) {
    now = step;
    long patience = setup.steps(PATIENCE_SECONDS, 2);
    served.values().removeIf(session -> step - session.heard > 2 * STALL * patience);
    pause = placed ? 0 : pause;
    if (own == null) {
      return;
    }
    if (step - own.heard > STALL * patience
        || step - joined > LONGEST_START
        || (placed && own.tree.parent == null)) {
      own.giveUp();
    } else if (step - joined > patience) {
      own.tree.stopWaiting();
    }
    proceed(own);
  }

  /** Begins a wave, unless it is in one or has lately been. */
  public void propose() {
    if (own == null && now >= nextTry) {
      join(new Wave(now, id), null, host.enrol(now));
    }
  }

  public void take(String from, StartMessage message) {
    Wave wave = message.wave();
    StartSession session = own != null && own.tree.wave.equals(wave) ? own : served.get(wave);
    if (session == null && message instanceof StartMessage.Invite) {
      consider(from, wave);
    } else if (session != null) {
      session.heard = now;
      if (!(message instanceof StartMessage.Invite)) {
        session.take(from, message);
      } else if (session.isRunning()) {
        host.post(from, new StartMessage.Reply(wave, StartMessage.Role.ABSENT));
      } else {
        session.tree.onInvite(from);
      }
      proceed(session);
    }
  }

  private void consider(String from, Wave wave) {
    StartSession current = own;
    boolean taken =
        current != null && (current.isRunning() || current.tree.wave.compareTo(wave) < 0);
    if (current != null && taken && !current.isRunning() && current.tree.reaches(from)) {
      // That node is about to leave its wave for this one's.
      return;
    }
    Enrolment enrolment = host.enrol(wave.step());
    if (enrolment.place() == null && (taken || wave.leader().equals(id))) {
      host.post(from, new StartMessage.Reply(wave, StartMessage.Role.ABSENT));
    } else {
      join(wave, from, enrolment);
    }
  }

  private void join(Wave wave, @Nullable String parent, Enrolment enrolment) {
    StartSession session = new StartSession(setup, wave, parent, enrolment, host::post);
    session.heard = now;
    if (enrolment.place() == null) {
      own = session;
      joined = now;
    } else {
      served.put(wave, session);
    }
    proceed(session);
  }

  @SuppressWarnings("ReferenceEquality") // It asks whether this is its own session.
  private void proceed(StartSession session) {
    if (!session.isOver()) {
      session.proceed();
    }
    if (session.isOver() && session == own) {
      own = null;
      pause = Math.min(2 * pause + 1, setup.steps(LONGEST_PAUSE, 1));
      nextTry = now + pause;
      Optional.ofNullable(session.result()).ifPresent(host::onResult);
    } else if (session.isOver()) {
      served.remove(session.tree.wave);
    }
  }
}
