package org.mixloc.track.message;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a node tells a neighbour at a tick. Each replaces the one before, and none is sent again.
 *
 * @param step the sender's present one
 * @param tick of that step
 * @param asks whether the sender measures the receiver, and so wants its news
 * @param belief null while it is not localized
 * @param rivals all its places at this step, while it is ambiguous
 * @param rows those of its latest readings that name the receiver, in a form that it can use
 */
public record News(
    long step,
    int tick,
    boolean asks,
    @Nullable Belief belief,
    List<Spot> rivals,
    List<TimedRow> rows)
    implements Letter.Content {
  /** Whether it makes sense in this letter, as that of a faulty peer may not. */
  public boolean isSound(Letter letter, int dimension) {
    return (belief == null
            || (belief.isSound() && (belief.isAnchor() || belief.place().length == dimension)))
        && rivals.stream().allMatch(Spot::isSound)
        && rows.stream()
            .allMatch(
                row ->
                    row.isSound()
                        && row.parties().get(0).id().equals(letter.from())
                        && row.parties().stream()
                            .anyMatch(party -> party.id().equals(letter.to())));
  }
}
