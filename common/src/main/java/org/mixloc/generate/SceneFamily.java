package org.mixloc.generate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mixloc.network.InputException;

/** What a scene of tags in a room is about. All else about it is drawn at random. */
public enum SceneFamily {
  /** Gentle curves. */
  WALK,
  /** Long stops, and sudden starts. */
  PAUSES,
  /** Straight runs, and corners with no rounding. */
  TURNS,
  /** No motion at all. */
  STILL,
  /** Now and then a tag is somewhere else. */
  JUMPS,
  /** One anchor at a time. */
  POLLED,
  /** One or two bursts of readings a second. */
  SLOW,
  /** A hundred a second. */
  FAST,
  /** Several tags, which also measure each other. */
  SWARM,
  /** Ranges are too long for seconds on end, a tenth to a third of the time. */
  BLOCKED,
  /** A few readings in a hundred have nothing to do with the truth. */
  WILD,
  /** Each link has an error that drifts slowly, and is as large as its noise or larger. */
  MULTIPATH,
  /** One link repeats its last value for a while. */
  FROZEN,
  /** An anchor is knocked out of its place. */
  MOVED_ANCHOR,
  /** The clock of one receiver of time differences steps. */
  CLOCK_STEP,
  /** All ranges are too long, by an offset or a scale. */
  BIASED,
  /** The anchors hang at one height, so that a tag has a mirror image unless a side is given. */
  CEILING,
  /** For a while only anchors on one line are heard, and the tag may cross it. */
  LINE,
  /** For a while only one anchor is heard, or none. */
  DROPOUT;

  /** The name used on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Throws an {@link InputException} for a name that no family has. */
  public static SceneFamily named(String label) {
    List<String> labels = Arrays.stream(values()).map(SceneFamily::label).toList();
    if (!labels.contains(label)) {
      throw new InputException(
          "scene is '" + label + "'; give one of " + String.join(", ", labels));
    }
    return values()[labels.indexOf(label)];
  }

  /** Whether its readings are as good as they say, and always hold a tag. */
  public boolean isClean() {
    return compareTo(SWARM) <= 0;
  }
}
