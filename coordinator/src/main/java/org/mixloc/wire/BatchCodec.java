package org.mixloc.wire;

import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.link.Purpose;

/**
 * The binary form of a batch. A broadcast's numbers are written once and shared again on arrival,
 * and the slices of scattered arrays arrive in one array, so most messages allocate nothing.
 */
final class BatchCodec implements Batch.Receiver {
  private static final Purpose[] PURPOSES = Purpose.values();

  // A message starts with one byte: its purpose, whether a version follows, and how its numbers
  // come.
  private static final int PURPOSE = 3;
  private static final int NEW_VERSION = 4;
  private static final int WHOLE_ARRAY = 8;
  private static final int SAME_ARRAY = 16;

  private final ByteSink out;
  private double @Nullable [] lastArray;
  private int lastLink;
  private int lastVersion;

  private BatchCodec(ByteSink out) {
    this.out = out;
  }

  static void write(Batch batch, ByteSink out) {
    int[] sliced = {0};
    batch.forEach(
        (link, purpose, version, payload, offset, length) ->
            sliced[0] += length == payload.length ? 0 : length);
    out.count(batch.epoch()).signed(batch.closes()).count(batch.size()).count(sliced[0]);
    batch.forEach(new BatchCodec(out));
  }

  static Batch read(ByteSource in) {
    int epoch = in.count();
    int closes = in.signed();
    int size = in.length();
    Batch batch = new Batch(epoch, size);
    batch.close(closes);
    double[] slices = new double[in.runLength()];
    double[] whole = {};
    int used = 0;
    int link = 0;
    int version = 0;
    for (int message = 0; message < size; message++) {
      int head = in.count();
      Purpose purpose = PURPOSES[head & PURPOSE];
      link += in.signed();
      version = (head & NEW_VERSION) != 0 ? in.count() : version;
      if ((head & (WHOLE_ARRAY | SAME_ARRAY)) != 0) {
        whole = (head & WHOLE_ARRAY) != 0 ? in.reals() : whole;
        batch.add(link, purpose, version, whole, 0, whole.length);
      } else {
        int length = in.runLength();
        in.run(slices, used, length);
        batch.add(link, purpose, version, slices, used, length);
        used += length;
      }
    }
    return batch;
  }

  @Override
  public void accept(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    int form = length != payload.length ? 0 : payload == lastArray ? SAME_ARRAY : WHOLE_ARRAY;
    out.count(purpose.ordinal() | (version == lastVersion ? 0 : NEW_VERSION) | form);
    out.signed(link - lastLink);
    if (version != lastVersion) {
      out.count(version);
    }
    if (form != SAME_ARRAY) {
      out.count(length).run(payload, offset, length);
    }
    lastArray = form == 0 ? lastArray : payload;
    lastLink = link;
    lastVersion = version;
  }
}
