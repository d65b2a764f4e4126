/**
 * A multilateration: known nodes send loci, and a node that they fix joins them. It grows a start,
 * regrows a trial's region, and over finished positions it certifies.
 */
@NullMarked
package org.mixloc.stage.multilateration;

import org.jspecify.annotations.NullMarked;
