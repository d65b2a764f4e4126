package org.mixloc.runtime.part;

/** What a part's free-running nodes are about. A run's is the first that any of its parts has. */
public enum Activity {
  /** Some will update or send again by themselves. */
  ACTIVE,
  /** None will, and some have had all the rounds that the run allows. */
  SPENT,
  /** All wait for mail. */
  SILENT
}
