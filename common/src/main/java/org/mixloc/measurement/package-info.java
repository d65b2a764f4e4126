/**
 * One model for each kind of measurement: its columns, residual, derivatives, loci and invariances.
 * Reading, generating, checking and solving all ask the model.
 */
@NullMarked
package org.mixloc.measurement;

import org.jspecify.annotations.NullMarked;
