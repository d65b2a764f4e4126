package org.mixloc.runtime.part;

import org.mixloc.runtime.link.Mail;

/**
 * Hosts some nodes, as a plain state machine. It routes their messages and never looks inside. It
 * answers each order with a report to its {@link PartDriver}.
 */
public interface Part {
  void onOrder(Order order);

  void onMail(Mail mail);
}
