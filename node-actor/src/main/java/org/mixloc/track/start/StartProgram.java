package org.mixloc.track.start;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Fixes;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.NodeProgram;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.protocol.Outbox;
import org.mixloc.protocol.Outcome;
import org.mixloc.protocol.Premises;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;

/** A member's program of {@code auto}, on a still picture of its rows. */
final class StartProgram {
  /** Its neighbours, by slot. */
  final List<String> slots;

  private final NodeSetup setup;
  private @Nullable NodeProgram program;
  private boolean awake;
  private @Nullable Outcome outcome;

  /** It has this number in the group, and its neighbours those. */
  StartProgram(
      TrackSetup track, Enrolment own, int number, Map<String, Integer> numbers, Point origin) {
    slots = numbers.keySet().stream().sorted(Comparator.comparing(numbers::get)).toList();
    Readings.Builder rows = new Readings.Builder();
    for (TimedRow row : own.rows()) {
      Readings named =
          row.reading()
              .renumbered(target -> numbers.getOrDefault(row.parties().get(target + 1).id(), -1));
      if (named.size() > 0 && (own.place() == null || named.kind(0).hasTarget())) {
        rows.addCopy(named, 0, named.value(0));
      }
    }
    Point place = own.place();
    Point guess = own.guess();
    double height = place == null ? track.height() - origin.z() : Double.NaN;
    setup =
        new NodeSetup(
            number,
            slots.stream().mapToInt(id -> Objects.requireNonNull(numbers.get(id))).toArray(),
            Fixes.relativeTo(origin, rows.build()),
            place == null ? null : place.minus(origin),
            track.dimension(),
            track.seed(),
            new Premises(
                guess == null ? null : guess.minus(origin), null, height, track.earth(), false));
  }

  /**
   * Takes a step, and gives its share of the sum.
   *
   * @param mail what each slot sent in the round before
   * @param sent receives what it sends each slot
   */
  @SuppressWarnings("unchecked") // All the steps of one script take the same kind of program.
  <P extends NodeProgram, S extends Reduction<S>> Reduction<?> take(
      Step<P, S> step, double[] @Nullable [] mail, double[] @Nullable [] sent) {
    program = program != null ? program : step.start(setup);
    if (step instanceof Step.Awake && !awake && Arrays.stream(mail).allMatch(Objects::isNull)) {
      return step.none();
    }
    Outbox out = new Outbox();
    S sum = step.take((P) program, new Inbox(mail, new int[mail.length], 0, mail.length), out);
    awake = out.isAwake();
    outcome = out.outcome() != null ? out.outcome() : outcome;
    for (int slot = 0; slot < sent.length; slot++) {
      double[] words = out.payload(slot);
      int first = out.offset(slot);
      sent[slot] =
          words == null || out.length(words) == words.length
              ? words
              : Arrays.copyOfRange(words, first, first + out.length(words));
    }
    return sum;
  }

  @Nullable Outcome outcome() {
    return outcome;
  }
}
