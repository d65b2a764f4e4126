package org.mixloc.report;

/**
 * Where a page came from.
 *
 * @param subject a short name for the network or the experiment
 * @param command the shell command that makes the page again
 * @param version the version of mixloc
 */
public record Origin(String subject, String command, String version) {}
