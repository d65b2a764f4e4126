package org.mixloc.runtime.link;

/** What one part sends another: the messages of a solve, or the letters of a tracking run. */
public sealed interface Mail permits Batch, Mailbag {}
