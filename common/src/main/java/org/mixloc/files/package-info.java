/**
 * Reads networks from CSV files as people and spreadsheets save them, and writes files that are
 * never left half written.
 */
@NullMarked
package org.mixloc.files;

import org.jspecify.annotations.NullMarked;
