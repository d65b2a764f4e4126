package org.mixloc.cli;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.mixloc.api.TrackFrame;

/** Shows a live run's warnings as they arise, but lets no flood of them bury everything else. */
final class LiveWarnings implements Consumer<TrackFrame> {
  private static final int MOST_SHOWN = 100;

  private final Terminal terminal;
  private final Set<String> shown = new HashSet<>();
  private long warnings;
  private long skipped;

  LiveWarnings(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void accept(TrackFrame frame) {
    frame.warnings().forEach(this::warn);
  }

  synchronized void warn(String warning) {
    if (++warnings < MOST_SHOWN) {
      shown.add(warning);
      terminal.warn(warning);
    } else if (Long.bitCount(warnings) == 1) {
      terminal.warn(warning + " (" + warnings + " warnings so far)");
    }
  }

  /** Takes why a line of the input was passed over. */
  synchronized void skipped(String problem) {
    if (++skipped <= MOST_SHOWN || Long.bitCount(skipped) == 1) {
      terminal.warn(
          problem
              + (skipped < MOST_SHOWN ? " (skipped)" : " (" + skipped + " lines skipped so far)"));
    }
  }

  /** Shows those of a result's warnings that have not been shown yet. */
  synchronized void finish(List<String> all) {
    all.stream().filter(warning -> !shown.contains(warning)).forEach(terminal::warn);
  }
}
