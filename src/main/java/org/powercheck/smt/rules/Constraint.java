package org.powercheck.smt.rules;

import org.powercheck.solver.Requirement;

/** The kinds of constraint in the encoding, in the order in which they are printed. */
public enum Constraint implements Requirement.Topic {
  PATH("a thread executes a path from its start, and may stop anywhere"),
  ASSUME("a step runs only if its condition holds"),
  BOUND("no instruction runs more often than the bound allows"),
  VALUE("a load's value is that of its source"),
  EVENT_ORDER("an instruction is satisfied, committed, propagated and acknowledged in that order"),
  JOIN("a join clock is no earlier than the events that it stands for"),
  LOAD_ADDRESS("a load is satisfied after its address is known"),
  COMMIT_DEPENDENCIES("an instruction commits after the loads that feed it"),
  COMMIT_CONTROL("an instruction commits after the loads that feed earlier branches"),
  COMMIT_ADDRESSES("an access commits after the addresses of earlier accesses are settled"),
  COMMIT_SAME_ADDRESS("accesses to one location commit in program order"),
  BARRIER_COMMIT("a barrier commits after the earlier instructions that it orders"),
  BARRIER_HOLDS_LOAD("a load is satisfied after earlier sync, lwsync and isync are done"),
  BARRIER_HOLDS_STORE("a store commits after earlier barriers are done"),
  SYNC_ACKNOWLEDGE("a sync is acknowledged after it has reached every thread"),
  ATOMIC_ORDER("lwarx and stwcx. commit after earlier ones"),
  KEYS("stores to one location have different keys, rising in program order"),
  POW_STORE("a store commits before any coherence-later store reaches its thread"),
  SOURCE("a load has one source, which writes its location"),
  POW_LOAD("a load is satisfied after its source arrives, unless it reads early"),
  POW_LOAD_LATEST("a load is satisfied before any store that overwrites its source arrives"),
  FIN_LD("a load reads nothing older than an earlier load of its thread did"),
  FIN_LD_ST("a load reads nothing older than its thread wrote"),
  ARRIVAL_ORDER("a thread's stores to one location arrive in program order"),
  BARRIER_GROUP_A("a barrier reaches a thread after its group A, or later stores, did"),
  BARRIER_BEFORE_STORE("a store reaches a thread after the barriers that preceded its commit"),
  BARRIER_KEY("a store's key is above group A of the barriers that preceded its commit"),
  ATOMIC_RESERVATION("a stwcx. succeeds only with a reservation on its location"),
  ATOMIC_COHERENCE("no foreign store lies between a lwarx's source and its stwcx."),
  ATOMIC_KEYS("the keys of a thread's successful stwcx. rise"),
  IDLE_ROUND("a thread stops at the end of an idle round"),
  POSITION("positions respect program order"),
  HEAD("an event's clock is its instruction's position in one of the parts"),
  CYCLE("the marks and hops form a beautiful cycle");

  private final String meaning;

  Constraint(String meaning) {
    this.meaning = meaning;
  }

  @Override
  public String heading() {
    return name().replace('_', '-') + ": " + meaning;
  }
}
