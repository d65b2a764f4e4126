package org.mixloc.scope;

import java.util.List;

/**
 * Where an island's script stood at a milestone: with its nodes' saved words, all that it needs to
 * go on.
 *
 * @param milestone the script's own record, as words; the rest is the {@link Journal}'s
 */
public record Bookmark(
    double[] milestone, String phase, int rounds, long updates, List<String> warnings) {}
