/**
 * One process of a swarm, as a state machine with no socket, thread or clock of its own. It finds
 * its neighbours' processes by gossip, and takes its nodes through steps that are named by time.
 */
@NullMarked
package org.mixloc.runtime.device;

import org.jspecify.annotations.NullMarked;
