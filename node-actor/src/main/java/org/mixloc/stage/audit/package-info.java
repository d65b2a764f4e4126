/**
 * The audit: which positions can be trusted. A multilateration certifies the nodes that have no
 * other place; linear tests and trials examine the rest.
 */
@NullMarked
package org.mixloc.stage.audit;

import org.jspecify.annotations.NullMarked;
