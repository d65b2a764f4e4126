package org.mixloc.track.sighting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Calibration;
import org.mixloc.track.message.News;
import org.mixloc.track.message.TrackSetup;

/**
 * The nodes that a node has lately measured or heard from. Those that fall silent are forgotten.
 */
public final class Contacts {
  private static final long NEVER = Long.MIN_VALUE / 2;

  private static final class Contact {
    @Nullable Belief belief;

    /** Its last news, if that holds rival places. */
    @Nullable News rivals;

    /**
     * The last steps, by this node's clock, in which it wrote, asked for news, and was measured.
     */
    long heard = NEVER;

    long asked = NEVER;
    long measured = NEVER;

    /** The step in which it was first met. */
    final long met;

    /** Whether it has written since the last tick, and that took no longer. */
    boolean prompt;

    /** The step of its last news, by its own clock. */
    long step = Long.MIN_VALUE;

    Contact(long met) {
      this.met = met;
    }

    boolean isPartner(long since) {
      return Math.max(asked, measured) >= since;
    }

    boolean isFree() {
      return belief == null || !belief.isAnchor();
    }
  }

  private final Map<String, Contact> contacts = new LinkedHashMap<>();
  private double promptShare = 1;

  /** Notes that this node has measured that one. */
  public void measure(String id, long step) {
    contacts.computeIfAbsent(id, unused -> new Contact(step)).measured = step;
  }

  public boolean isMeasured(String id, long since) {
    Contact contact = contacts.get(id);
    return contact != null && contact.measured >= since;
  }

  /**
   * Takes a neighbour's news, unless later news has overtaken it, and says whether that neighbour
   * has just begun to ask for this node's.
   */
  public boolean hear(String id, News news, long step, boolean isPrompt) {
    Contact contact = contacts.computeIfAbsent(id, unused -> new Contact(step));
    boolean anew = news.asks() && !contact.isPartner(step - TrackSetup.WINDOW);
    contact.asked = news.asks() ? step : contact.asked;
    if (news.step() >= contact.step || step - contact.heard > TrackSetup.WINDOW) {
      contact.belief = news.belief();
      contact.rivals = news.rivals().isEmpty() ? null : news;
      contact.step = news.step();
      contact.heard = step;
      contact.prompt = isPrompt;
    }
    return anew;
  }

  /** Notes, at a tick, how many of its localized partners have been prompt. */
  public void countPrompt(long step) {
    int all = 0;
    int prompt = 0;
    for (Contact contact : contacts.values()) {
      if (contact.belief != null && contact.isFree() && contact.heard >= step - TrackSetup.WINDOW) {
        all++;
        prompt += contact.prompt ? 1 : 0;
      }
      contact.prompt = false;
    }
    promptShare += all == 0 ? 0 : ((double) prompt / all - promptShare) / TrackSetup.WINDOW;
  }

  /** That share, over the last few ticks. */
  public double promptShare() {
    return promptShare;
  }

  public @Nullable Belief beliefOf(String id) {
    Contact contact = contacts.get(id);
    return contact == null ? null : contact.belief;
  }

  /** The same for a row of this step. One that is catching up says nothing of steps further on. */
  @Nullable Belief beliefFor(String id, long step) {
    Contact contact = contacts.get(id);
    Belief belief = contact == null ? null : contact.belief;
    if (contact == null || belief == null || belief.isStill()) {
      return belief;
    }
    return belief.covers(step) && (belief.step() >= contact.step || step <= belief.step() + 1)
        ? belief
        : null;
  }

  /** The last news of a neighbour that is ambiguous; null for any other. */
  public @Nullable News rivalsOf(String id) {
    Contact contact = contacts.get(id);
    return contact == null ? null : contact.rivals;
  }

  /**
   * Whether one that has written since a step is catching up too, and has yet to reach this one.
   */
  public boolean includeBehind(long since, long reached) {
    return contacts.values().stream()
        .anyMatch(
            one ->
                one.heard >= since
                    && one.belief != null
                    && one.belief.step() < Math.min(reached, one.step));
  }

  /** Forgets those that it has not measured, and that have not written, since this step. */
  public void forgetBefore(long step) {
    contacts.values().removeIf(contact -> Math.max(contact.measured, contact.heard) < step);
  }

  /** Those that it has measured, or that have asked, since this step: the ones to write to. */
  public List<String> partners(long since) {
    return ids(contact -> contact.isPartner(since));
  }

  /** Those of them that have not let this node write in vain since then. */
  public List<String> answering(long since) {
    return ids(
        contact -> contact.isPartner(since) && Math.max(contact.heard, contact.met) >= since);
  }

  /** How many are not known to be anchors. */
  public int countFree() {
    int count = 0;
    for (Contact contact : contacts.values()) {
      count += contact.isFree() ? 1 : 0;
    }
    return count;
  }

  public boolean includeFree() {
    return countFree() > 0;
  }

  /** Whether any has written since this step, and is not localized. */
  public boolean includeLost(long step) {
    return contacts.values().stream().anyMatch(one -> one.heard >= step && one.belief == null);
  }

  /** This bias, or that of a neighbour that is nearer to where one was found. */
  public Calibration nearestBias(Calibration own) {
    Calibration nearest = own;
    for (Contact contact : contacts.values()) {
      Calibration heard = contact.belief == null ? null : contact.belief.bias();
      nearest = heard == null ? nearest : nearest.orNearer(heard);
    }
    return nearest;
  }

  private List<String> ids(Predicate<Contact> test) {
    List<String> ids = new ArrayList<>(contacts.size());
    contacts.forEach(
        (id, contact) -> {
          if (test.test(contact)) {
            ids.add(id);
          }
        });
    return ids;
  }
}
