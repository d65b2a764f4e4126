package org.mixloc.cli;

/** What the process tells a script. */
final class ExitCode {
  static final int ALL_LOCALIZED = 0;
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int SOME_NOT_LOCALIZED = 3;
  static final int STOPPED_EARLY = 4;

  private ExitCode() {}
}
