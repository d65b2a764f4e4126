/**
 * Reads GNU Gama's local networks, from their XML to rows, fixes, guesses and a datum in the file's
 * own axes.
 */
@NullMarked
package org.mixloc.gama;

import org.jspecify.annotations.NullMarked;
