package org.mixloc.runtime.link;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Readings;
import org.mixloc.protocol.NumberForm;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.TimedRow;

/** The bytes that news takes on the wire, without the work of encoding it. A test compares them. */
public final class LetterSize {
  private @Nullable Belief known;
  private long knownBytes;

  /** Of a letter of news. Those of one turn share their belief, which is measured once. */
  @SuppressWarnings("ReferenceEquality") // It is that very belief which was measured.
  public long of(Letter letter) {
    News news = (News) letter.content();
    Belief belief = news.belief();
    if (belief != null && belief != known) {
      known = belief;
      knownBytes =
          signed(belief.step())
              + signed(belief.age())
              + numbers(belief.place())
              + numbers(belief.scales())
              + count(belief.path().length)
              + (long) Short.BYTES * belief.path().length
              + count(belief.errors().length)
              + belief.errors().length
              + 1
              + (belief.bias() == null ? 0 : 2L * Float.BYTES + signed(belief.bias().hops()));
    }
    // A byte each for the kind of content, its tick, whether it asks and has a belief, and the
    // count of its rivals.
    return text(letter.from())
        + text(letter.to())
        + 5
        + 4L * Double.BYTES * news.rivals().size()
        + signed(news.step())
        + (belief == null ? 0 : knownBytes)
        + rows(news);
  }

  /** Of one transmission that holds the belief of these letters once, and all their rows. */
  static long ofBroadcast(List<Letter> letters) {
    return new LetterSize().of(letters.get(0))
        + letters.stream()
            .skip(1)
            .mapToLong(letter -> text(letter.to()) + rows((News) letter.content()))
            .sum();
  }

  private static long rows(News news) {
    long bytes = 1;
    for (TimedRow row : news.rows()) {
      Readings reading = row.reading();
      // Its two times and its sigma; its count, plainness, kind and targets; and its parties'
      // count.
      bytes += signed(row.step()) + 2L * Float.BYTES + Double.BYTES + 5 + signed(reading.line(0));
      bytes += reading.kind(0).isVector() ? 3L * Double.BYTES : 1 + Double.BYTES;
      if (!reading.isPlain()) {
        bytes +=
            3
                + text(reading.setup(0).name())
                + 2L * Double.BYTES
                + (reading.covariance(0) == null ? 0 : 6L * Double.BYTES);
      }
      for (Party party : row.parties()) {
        bytes += text(party.id()) + 1 + (party.spot() == null ? 0 : 4L * Double.BYTES);
      }
    }
    return bytes;
  }

  private static long numbers(double[] values) {
    return count(values.length) + NumberForm.bytes(values, 0, values.length);
  }

  private static long text(String value) {
    int length = value.getBytes(StandardCharsets.UTF_8).length;
    return count(length) + length;
  }

  private static long signed(long value) {
    return count(value << 1 ^ value >> 63);
  }

  private static long count(long value) {
    return Math.max(1, (Long.SIZE - Long.numberOfLeadingZeros(value) + 6) / 7);
  }
}
