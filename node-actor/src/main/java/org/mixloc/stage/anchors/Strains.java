package org.mixloc.stage.anchors;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Reduction;
import org.mixloc.stage.multilateration.AnchorFit;
import org.mixloc.stage.refine.DiagonalBlock;
import org.mixloc.stage.refine.NormalEquations;
import org.mixloc.state.AutoStep;
import org.mixloc.state.NodeState;
import org.mixloc.verdict.Thresholds;

/** The few anchors that the rows pull on hardest, the hardest first. */
record Strains(List<Strain> anchors) implements Reduction<Strains> {

  /**
   * One anchor.
   *
   * @param gain about what χ² would gain if it alone could move
   */
  record Strain(int node, Point position, double gain, int links) {}

  /** After a linearisation. */
  record Rank() implements AutoStep<Strains> {
    @Override
    public Strains take(NodeState node, Inbox mail, Outbox out) {
      if (!node.isAnchor()
          || node.assessment().isSuspect()
          || !NormalEquations.of(node).isEngaged()) {
        return none();
      }
      int links = node.setup().degree();
      double rejected =
          node.assessment().rows().isMisfit() ? node.assessment().rows().misfit() * links : 0;
      return new Strains(
          List.of(
              new Strain(
                  node.setup().self(),
                  node.at(),
                  DiagonalBlock.of(node).ownGain() + rejected * Thresholds.outlier(1),
                  links)));
    }

    @Override
    public Strains none() {
      return new Strains(List.of());
    }
  }

  /** Gives the present places of these anchors, of which one may have been freed. */
  record Locate(List<Strain> anchors) implements AutoStep<Strains> {
    @Override
    public Strains take(NodeState node, Inbox mail, Outbox out) {
      return new Strains(
          anchors.stream()
              .filter(it -> it.node == node.setup().self())
              .map(it -> new Strain(it.node, node.at(), it.gain, it.links))
              .toList());
    }

    @Override
    public Strains none() {
      return new Strains(List.of());
    }
  }

  @Override
  public Strains plus(Strains other) {
    return other.anchors.isEmpty()
        ? this
        : new Strains(
            Stream.concat(anchors.stream(), other.anchors.stream())
                .sorted(
                    Comparator.comparingDouble((Strain strain) -> -strain.gain())
                        .thenComparingInt(Strain::node))
                .limit(AnchorFit.MOST_ANCHORS)
                .toList());
  }
}
