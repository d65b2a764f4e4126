package org.mixloc.track.message;

/**
 * One attempt to start a group. Of those that meet, the least goes on, and its node leads.
 *
 * @param step whose rows the group solves
 */
public record Wave(long step, String leader) implements Comparable<Wave> {
  @Override
  public int compareTo(Wave other) {
    return step != other.step ? Long.compare(step, other.step) : leader.compareTo(other.leader);
  }
}
