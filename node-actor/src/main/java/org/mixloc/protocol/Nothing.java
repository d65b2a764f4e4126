package org.mixloc.protocol;

/** The sum of a step that reports nothing, and the result of a script that gives none. */
public record Nothing() implements Reduction<Nothing> {
  public static final Nothing NOTHING = new Nothing();

  @Override
  public Nothing plus(Nothing other) {
    return this;
  }
}
