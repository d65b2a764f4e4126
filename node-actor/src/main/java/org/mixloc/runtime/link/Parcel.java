package org.mixloc.runtime.link;

/** A message on its way from this end of a link: {@code length} numbers of {@code payload}. */
record Parcel(int link, Purpose purpose, int version, double[] payload, int offset, int length) {}
