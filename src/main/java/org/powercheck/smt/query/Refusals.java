package org.powercheck.smt.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.powercheck.program.Command;
import org.powercheck.program.Instruction;
import org.powercheck.program.Location;
import org.powercheck.program.Memory;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.program.analysis.Footprint;
import org.powercheck.smt.rules.Encoding;
import org.powercheck.smt.rules.MemoryAccess;
import org.powercheck.smt.unroll.Point;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Session;

/** Finds the runs that leave the model, about which nothing can be proved. */
public final class Refusals {
  private final Encoding encoding;
  private final Problem problem;

  /** By location, the formulas for an access's going there. */
  private final Map<Location, List<Formula>> uses =
      new TreeMap<>(Comparator.comparingLong(Location::address).thenComparing(Location::width));

  /** Prepares the questions. */
  public Refusals(Encoding encoding) {
    this.encoding = encoding;
    this.problem = encoding.problem;
    for (MemoryAccess access : encoding.accesses) {
      for (Location location : access.locations()) {
        uses.computeIfAbsent(location, unused -> new ArrayList<>()).add(uses(access, location));
      }
    }
  }

  /** Returns the formula for an access through a bad pointer, or for two of different sizes. */
  public Formula badAccess() {
    return problem.or(strays(), clashes());
  }

  /**
   * Refuses the program if some run has a {@link #badAccess()}.
   *
   * @throws UnsupportedProgramException which blames a bad pointer if there is one
   */
  public void refuseBadAccesses(Session<?> session) {
    session.solve(strays()).ifPresent(run -> refuse(run, false));
    session.solve(clashes()).ifPresent(run -> refuse(run, true));
  }

  /**
   * Looks for a run that gets to a point past which the reader could not follow the program.
   *
   * @return which of the reader's limits it met, if any
   * @throws UnsupportedProgramException if the point is outside the model
   */
  public Optional<String> readerLimit(Session<?> session) {
    Optional<Instruction> refused = reached(session, false);
    if (refused.isPresent()) {
      throw new UnsupportedProgramException(refused.get().source(), reason(refused.get()));
    }
    return reached(session, true).map(limit -> limit.source().where() + ": " + reason(limit));
  }

  private static String reason(Instruction unsupported) {
    return ((Command.Unsupported) unsupported.command()).reason();
  }

  private Optional<Instruction> reached(Session<?> session, boolean limits) {
    Map<Formula, Instruction> places = new LinkedHashMap<>();
    for (List<Point> thread : encoding.unrolling.threads()) {
      for (Point point : thread) {
        for (Instruction next : point.unsupported()) {
          if (((Command.Unsupported) next.command()).isLimit() == limits) {
            places.putIfAbsent(encoding.paths.at(point), next);
          }
        }
      }
    }
    return session
        .solve(problem.or(List.copyOf(places.keySet())))
        .flatMap(run -> places.keySet().stream().filter(run::holds).findFirst())
        .map(places::get);
  }

  private Formula strays() {
    List<Formula> any = new ArrayList<>();
    uses.forEach(
        (location, formulas) -> {
          if (!memory().permits(location.address())) {
            any.addAll(formulas);
          }
        });
    return problem.or(any);
  }

  private Formula clashes() {
    List<Location> locations = new ArrayList<>(uses.keySet());
    List<List<Formula>> formulas = new ArrayList<>(uses.values());
    List<Formula> any = new ArrayList<>();
    for (int i = 0; i < locations.size(); i++) {
      Location first = locations.get(i);
      for (int j = i + 1; j < locations.size() && first.clashesWith(locations.get(j)); j++) {
        any.add(problem.and(problem.or(formulas.get(i)), problem.or(formulas.get(j))));
      }
    }
    return problem.or(any);
  }

  /** Lets a footprint refuse those accesses of a run that memory permits, or those it does not. */
  private void refuse(Assignment run, boolean permitted) {
    Footprint footprint = new Footprint(memory());
    for (MemoryAccess access : encoding.accesses) {
      for (Location location : access.locations()) {
        if (run.holds(uses(access, location))
            && memory().permits(location.address()) == permitted) {
          footprint.add(location, access.step.instruction().source());
        }
      }
    }
    throw new IllegalStateException("the run that should be refused has no bad access");
  }

  private Memory memory() {
    return encoding.unrolling.program().memory();
  }

  private Formula uses(MemoryAccess access, Location location) {
    return problem.and(encoding.paths.executed(access.step), access.address.is(location.address()));
  }
}
