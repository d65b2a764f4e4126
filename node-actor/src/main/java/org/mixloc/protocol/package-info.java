/**
 * The contract between a method and whatever runs it: typed steps and sums, mail between
 * neighbours, and scripts that string steps together.
 */
@NullMarked
package org.mixloc.protocol;

import org.jspecify.annotations.NullMarked;
