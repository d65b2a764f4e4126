package org.mixloc.linear;

/**
 * When a linear solve may stop: once its recent gain is below a share of all its gain or below an
 * absolute bound, and at the latest after so many iterations.
 */
public record Tolerance(double relative, double absolute, int iterations) {}
