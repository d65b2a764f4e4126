package org.mixloc.scope;

import java.util.Map;
import org.mixloc.network.Kind;

/**
 * What a method found of an island as a whole. Each node hands in its own outcome.
 *
 * @param noise the estimated standard deviation of each kind that came without one
 * @param stall why the method gave up before its nodes could conclude; empty if it did not
 */
public record Conclusion(Map<Kind, Double> noise, String stall) {
  public static final Conclusion PLAIN = new Conclusion(Map.of(), "");
}
