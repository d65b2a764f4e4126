package org.mixloc.track.message;

import org.jspecify.annotations.Nullable;

/** A node that a row names. Without a spot, its place is to be had from the node itself. */
public record Party(String id, @Nullable Spot spot) {}
