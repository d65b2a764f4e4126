package org.mixloc.plugin;

/**
 * An unknown number that readings depend on, such as a radio's power. Every node has its own, which
 * is estimated with the positions under a normal prior. Scalars with one name are one variable,
 * whichever ends and kinds declare it.
 *
 * @param end the node of a row whose value the reading depends on
 */
public record Scalar(String name, End end, double mean, double sigma) {
  public Scalar {
    if (!Double.isFinite(mean) || !(sigma > 0)) {
      throw new IllegalArgumentException(
          "the prior of '%s' needs a finite mean and a positive sigma, not %s and %s"
              .formatted(name, mean, sigma));
    }
  }
}
