package org.mixloc.runtime.link;

/**
 * A round's messages on one bundle of a part's {@link Exits}. Each link's is the slice of the
 * payload that starts at its slot times the stride; with a stride of 0, all of it.
 */
record Post(int round, double[] payload, int stride, Exits exits, int bundle) {
  int size() {
    return exits.size(bundle);
  }

  void forEach(Batch.Receiver receiver) {
    int length = stride > 0 ? stride : payload.length;
    for (int index = 0; index < size(); index++) {
      int offset = exits.slot(bundle, index) * stride;
      receiver.accept(exits.farLink(bundle, index), Purpose.ROUND, round, payload, offset, length);
    }
  }
}
