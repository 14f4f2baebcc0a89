package org.powercheck.explicit.relax;

import java.util.List;

/**
 * A load that closes a cycle by reading an overwritten value.
 *
 * @param path the load and the local instructions that this value leads to, by their numbers
 */
public record StaleRead(int thread, List<Integer> path, long value) {}
