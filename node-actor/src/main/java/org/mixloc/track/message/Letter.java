package org.mixloc.track.message;

/** A message from one node to another. */
public record Letter(String from, String to, Content content) {
  /** What a letter says. */
  public sealed interface Content permits News, StartMessage {}
}
