package org.mixloc.cli;

import java.io.PrintWriter;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Progress and warnings on standard error. A terminal gets one status line that is rewritten in
 * place; a file or a pipe gets plain lines, and few of them.
 */
final class Terminal implements AutoCloseable {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");
  private static final String ERASE = "\r\033[K";
  private static final String NO_WRAP = "\033[?7l";
  private static final String WRAP = "\033[?7h";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean live;
  private boolean statusShown;

  /** The launcher says whether standard error is a terminal, which Java cannot tell. */
  Terminal(CommandSpec command) {
    this(
        command.commandLine().getOut(),
        command.commandLine().getErr(),
        Boolean.getBoolean("mixloc.terminal"));
  }

  Terminal(PrintWriter out, PrintWriter err, boolean live) {
    this.out = out;
    this.err = err;
    this.live = live;
  }

  /** The text without characters that would steer a terminal, as a user's ids might. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  boolean isLive() {
    return live;
  }

  /** Replaces the status line. Only a terminal shows it. */
  synchronized void status(String text) {
    if (live) {
      err.print(ERASE + NO_WRAP + printable(text) + WRAP);
      err.flush();
      statusShown = true;
    }
  }

  /** Prints a line that stays. */
  synchronized void line(String text) {
    close();
    err.println(printable(text));
    err.flush();
  }

  /** Prints a line of the result, on standard output. */
  synchronized void result(String text) {
    close();
    out.println(printable(text));
    out.flush();
  }

  void warn(String text) {
    line("warning: " + text);
  }

  /** Takes the status line away. */
  @Override
  public synchronized void close() {
    if (statusShown) {
      err.print(ERASE);
      err.flush();
      statusShown = false;
    }
  }
}
