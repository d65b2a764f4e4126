package org.mixloc.track;

import java.util.Arrays;
import org.mixloc.geometry.Symmetric3;

/** The relative {@link Pull}s on one state, each a tie that moves with the neighbours' beliefs. */
final class RelativePulls {
  /** A tie is its offset in time, and then its precision. */
  private static final int WORDS = 1 + Symmetric3.SIZE;

  private Contact[] contacts = {};
  private double[] words = Contact.NOTHING;
  private int count;

  void clear() {
    count = 0;
  }

  /** Adds the pull that starts here. Both ends' rows on one link make one tie. */
  void add(Contact contact, double[] pulls, int at) {
    double offset = pulls[at + Pull.OFFSET];
    if (count == 0 || contacts[count - 1] != contact || words[WORDS * (count - 1)] != offset) {
      if (count == contacts.length) {
        contacts = Arrays.copyOf(contacts, 2 * count + 14);
        words = Arrays.copyOf(words, WORDS * contacts.length);
      }
      contacts[count] = contact;
      Arrays.fill(words, WORDS * count, WORDS * (count + 1), 0);
      words[WORDS * count++] = offset;
    }
    for (int entry = 0, to = WORDS * count - Symmetric3.SIZE; entry < Symmetric3.SIZE; entry++) {
      words[to + entry] += pulls[at + Pull.PRECISION + entry];
    }
  }

  /** Adds each tie's precision times its neighbour's position. This is the hot loop of tracking. */
  void addTo(double[] information, int step, int axes) {
    int stride = Belief.LANES + information.length;
    for (int tie = 0, at = 0; tie < count; tie++, at += WORDS) {
      Belief belief = contacts[tie].belief;
      int own = belief.nearest(step);
      int from = belief.indexOf(own, stride) + Belief.LANES;
      if (axes == 2 && own == step && words[at] == 0) {
        addLevel(at + 1, belief.states(), from, information);
      } else {
        add(at, step - own + words[at], belief.states(), from, information, axes);
      }
    }
  }

  private void addLevel(int at, double[] states, int from, double[] information) {
    double xx = words[at];
    double xy = words[at + 1];
    double yy = words[at + 3];
    for (int to = 0; to < information.length; to += 4) {
      double x = states[from + to];
      double y = states[from + to + 1];
      information[to] += xx * x + xy * y;
      information[to + 1] += xy * x + yy * y;
    }
  }

  private void add(
      int at, double after, double[] states, int from, double[] information, int axes) {
    double offset = words[at];
    for (int to = 0; to < information.length; to += 2 * axes) {
      double x = states[from + to] + after * states[from + to + axes];
      double y = states[from + to + 1] + after * states[from + to + axes + 1];
      double z = axes == 3 ? states[from + to + 2] + after * states[from + to + 5] : 0;
      double alongX = words[at + 1] * x + words[at + 2] * y + words[at + 3] * z;
      double alongY = words[at + 2] * x + words[at + 4] * y + words[at + 5] * z;
      information[to] += alongX;
      information[to + 1] += alongY;
      information[to + axes] += offset * alongX;
      information[to + axes + 1] += offset * alongY;
      if (axes == 3) {
        double alongZ = words[at + 3] * x + words[at + 5] * y + words[at + 6] * z;
        information[to + 2] += alongZ;
        information[to + 5] += offset * alongZ;
      }
    }
  }
}
