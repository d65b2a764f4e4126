/**
 * Looks for the usual mistakes in a network: a node that moved, a wrong unit, azimuths that run the
 * other way. It judges rows and finished runs, and solves nothing itself.
 */
@NullMarked
package org.mixloc.diagnosis;

import org.jspecify.annotations.NullMarked;
