package org.mixloc.track.message;

import org.mixloc.protocol.Outcome;

/** A row at the fit, with the ids that it names; empty where it names none. */
public record JudgedRow(String from, String to, String to2, Outcome.FittedRow fit) {}
