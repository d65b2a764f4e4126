package org.mixloc.files;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Has another thread split a long table's next rows while the caller's reads these. */
final class ReadAhead {
  /** The room of one batch: enough to pay for a hand-over, and little enough for the cache. */
  private static final int BULK = 1 << 16;

  /** Some rows, and the failure that ended them. */
  private record Split(List<RowBatch.Entry> rows, boolean isLast, @Nullable Throwable failure) {}

  private ReadAhead() {}

  /**
   * Shows the rows that the parser puts into this batch, for as long as the visitor answers true. A
   * failure is thrown in its turn, and the batch then holds the row that it broke off.
   */
  static void read(Iterator<?> parser, RowBatch filling, Row row, Predicate<Row> visitor) {
    ExecutorService splitter =
        Executors.newSingleThreadExecutor(work -> new Thread(work, "mixloc-reader"));
    CompletableFuture<Split> next =
        CompletableFuture.supplyAsync(() -> split(parser, filling), splitter);
    try {
      RowBatch spare = new RowBatch();
      Split split;
      do {
        split = next.join();
        RowBatch shown = split.isLast() ? filling : spare;
        if (!split.isLast()) {
          filling.moveTo(spare);
          next = CompletableFuture.supplyAsync(() -> split(parser, filling), splitter);
        }
        for (RowBatch.Entry entry : split.rows()) {
          if (!visitor.test(row.show(shown, entry))) {
            return;
          }
        }
      } while (!split.isLast());
      if (split.failure() instanceof Error error) {
        throw error;
      } else if (split.failure() instanceof RuntimeException failure) {
        throw failure;
      }
    } finally {
      splitter.shutdown();
      // The caller goes on to close the text.
      next.join();
    }
  }

  private static Split split(Iterator<?> parser, RowBatch filling) {
    List<RowBatch.Entry> rows = new ArrayList<>();
    try {
      while (parser.hasNext()) {
        parser.next();
        rows.add(filling.keepLatest());
        if (filling.bulk() >= BULK) {
          return new Split(rows, false, null);
        }
      }
      return new Split(rows, true, null);
    } catch (RuntimeException | Error failure) {
      return new Split(rows, true, failure);
    } finally {
      filling.parseAhead();
    }
  }
}
