package org.mixloc.cli;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;

/**
 * Ends the process with one line when the heap is full. Left alone, the error would strike every
 * actor's thread, with no memory left to explain it. The JVM gives up a softly held reserve just
 * before it throws: that is the alarm, and the room to print in.
 */
final class MemoryAlarm implements AutoCloseable {
  private static final long MOST_RESERVE_BYTES = 8 << 20;

  /** The JVM also drops soft references that go unused, so the reserve is touched this often. */
  private static final long TOUCH_MILLIS = 200;

  private final Thread guard;

  MemoryAlarm(Terminal terminal) {
    guard = new Thread(() -> guard(terminal), "mixloc-memory-alarm");
    guard.setDaemon(true);
    guard.start();
  }

  @Override
  public void close() {
    guard.interrupt();
  }

  private static void guard(Terminal terminal) {
    String explanation = Failures.outOfMemory();
    int size = (int) Math.min(MOST_RESERVE_BYTES, Runtime.getRuntime().maxMemory() / 16);
    ReferenceQueue<byte[]> cleared = new ReferenceQueue<>();
    SoftReference<byte[]> reserve = new SoftReference<>(new byte[size], cleared);
    try {
      while (reserve.get() != null) {
        cleared.remove(TOUCH_MILLIS);
      }
    } catch (InterruptedException closed) {
      return;
    }
    try {
      terminal.line(explanation);
    } finally {
      Runtime.getRuntime().halt(ExitCode.BAD_INPUT);
    }
  }
}
