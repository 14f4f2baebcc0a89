package org.powercheck.power;

import org.powercheck.program.Instruction;

/**
 * An executed instruction in a trace.
 *
 * @param instructionId the instruction's index in its thread automaton
 */
public record Node(Occurrence id, int instructionId, Instruction instruction, Effect effect) {}
