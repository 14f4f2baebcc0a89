package org.powercheck.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.powercheck.program.Location;
import org.powercheck.program.UnsupportedProgramException;
import org.powercheck.solver.Assignment;
import org.powercheck.solver.Formula;
import org.powercheck.solver.Problem;
import org.powercheck.solver.Session;

/** Refuses a program in which some run has accesses that overlap without being equal. */
final class MixedSizes {
  private record Clash(Location first, Location second, Formula happens) {}

  private final Encoding encoding;
  private final Problem problem;
  private final Map<Location, List<Access>> users =
      new TreeMap<>(Comparator.comparingLong(Location::address).thenComparing(Location::width));

  private MixedSizes(Encoding encoding) {
    this.encoding = encoding;
    this.problem = encoding.problem;
    for (Access access : encoding.accesses) {
      for (Location location : access.locations()) {
        users.computeIfAbsent(location, unused -> new ArrayList<>()).add(access);
      }
    }
  }

  static void refuse(Encoding encoding, Session<?> session) {
    new MixedSizes(encoding).refuse(session);
  }

  private void refuse(Session<?> session) {
    List<Location> locations = new ArrayList<>(users.keySet());
    List<Clash> clashes = new ArrayList<>();
    List<Formula> any = new ArrayList<>();
    for (int i = 0; i < locations.size(); i++) {
      Location first = locations.get(i);
      for (int j = i + 1; j < locations.size() && first.clashesWith(locations.get(j)); j++) {
        Formula happens = problem.and(used(first), used(locations.get(j)));
        clashes.add(new Clash(first, locations.get(j), happens));
        any.add(happens);
      }
    }
    Optional<Assignment> run = session.solve(problem.or(any));
    for (Clash clash : clashes) {
      if (run.isPresent() && run.get().holds(clash.happens)) {
        throw UnsupportedProgramException.mixedSizes(
            encoding.unrolling.program().memory(),
            user(clash.second, run.get()).step.instruction().source(),
            clash.second,
            user(clash.first, run.get()).step.instruction().source(),
            clash.first);
      }
    }
  }

  private Formula used(Location location) {
    return problem.or(usersOf(location).stream().map(access -> uses(access, location)).toList());
  }

  private Access user(Location location, Assignment run) {
    return usersOf(location).stream()
        .filter(access -> run.holds(uses(access, location)))
        .findFirst()
        .orElseThrow();
  }

  private List<Access> usersOf(Location location) {
    return users.getOrDefault(location, List.of());
  }

  private Formula uses(Access access, Location location) {
    return problem.and(encoding.runs.executed(access.step), access.address.is(location.address()));
  }
}
