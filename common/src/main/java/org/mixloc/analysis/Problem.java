package org.mixloc.analysis;

import java.util.List;
import org.mixloc.network.Status;

/**
 * Some nodes that are not localized for one cause.
 *
 * @param kind a name for scripts, such as {@code island}
 * @param newAnchors nodes whose positions, if given, would cure it
 * @param newLinks pairs of nodes whose distances, if measured, would cure it
 */
public record Problem(
    String kind,
    Status status,
    int[] nodes,
    String cause,
    String cure,
    int[] newAnchors,
    List<int[]> newLinks) {}
