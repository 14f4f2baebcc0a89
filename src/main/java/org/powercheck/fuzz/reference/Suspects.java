package org.powercheck.fuzz.reference;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.powercheck.engine.Goal;
import org.powercheck.fuzz.reference.GuessedPath.End;
import org.powercheck.fuzz.reference.GuessedPath.Step;
import org.powercheck.power.Event;
import org.powercheck.power.Occurrence;
import org.powercheck.program.Location;
import org.powercheck.program.Observable;
import org.powercheck.program.Program;
import org.powercheck.program.ValueType;

/**
 * One path for each thread. Only the values tell here whether they could make up a failure or a
 * hang, which spares the machine most combinations.
 */
record Suspects(Program program, List<GuessedPath> paths) {
  boolean mayShow(Goal goal) {
    return (goal == Goal.HANG ? mayHang() : mayFail()) && everyLoadHasASource();
  }

  private boolean mayFail() {
    if (paths.stream().anyMatch(GuessedPath::failsAssertion)) {
      return paths.stream().noneMatch(path -> path.end() == End.ROUND);
    }
    if (!paths.stream().allMatch(path -> path.end() == End.EXIT)) {
      return false;
    }
    List<Observable> observed = program.question().observed();
    return Lists.cartesianProduct(observed.stream().map(this::finalValues).toList()).stream()
        .anyMatch(state -> program.question().isRefutedBy(it -> state.get(observed.indexOf(it))));
  }

  private boolean mayHang() {
    return paths.stream().anyMatch(path -> path.end() == End.ROUND)
        && paths.stream()
            .allMatch(
                path ->
                    path.end() == End.EXIT
                        || (path.end() == End.ROUND
                            && path.lastRound().stream().allMatch(this::mayBeFinal)));
  }

  private boolean mayBeFinal(Step step) {
    return step.location() == null || finalValues(step.location()).contains(step.value());
  }

  private List<Long> finalValues(Observable observable) {
    ValueType type = observable.type();
    if (observable instanceof Observable.OfRegister it) {
      return List.of(type.normalize(paths.get(it.thread()).registers().get(it.register())));
    }
    Location location = new Location(((Observable.OfMemory) observable).address(), type.width());
    return finalValues(location).stream().map(type::normalize).toList();
  }

  private List<Long> finalValues(Location location) {
    List<Long> values = new ArrayList<>();
    for (GuessedPath path : paths) {
      storesOf(path, location).reduce((earlier, later) -> later).ifPresent(values::add);
    }
    return values.isEmpty() ? List.of(program.memory().initial(location)) : values;
  }

  private static Stream<Long> storesOf(GuessedPath path, Location location) {
    return path.steps().stream()
        .filter(step -> step.stores() && location.equals(step.location()))
        .map(Step::value);
  }

  private boolean everyLoadHasASource() {
    return paths.stream().flatMap(path -> path.steps().stream()).allMatch(this::hasSource);
  }

  private boolean hasSource(Step step) {
    Location location = step.location();
    return !step.loads()
        || location == null
        || step.value() == program.memory().initial(location)
        || paths.stream()
            .flatMap(path -> storesOf(path, location))
            .anyMatch(it -> it == step.value());
  }

  List<Event> fetches() {
    List<Event> fetches = new ArrayList<>();
    for (int thread = 0; thread < paths.size(); thread++) {
      List<Step> steps = paths.get(thread).steps();
      for (int index = 0; index < steps.size(); index++) {
        fetches.add(new Event.Fetch(new Occurrence(thread, index), steps.get(index).id()));
      }
    }
    return fetches;
  }

  /** Whether an event keeps to the guesses. */
  boolean fits(Event event) {
    Step step = stepOf(event.of());
    Location location = step.location();
    if (event instanceof Event.Load load && location != null) {
      return step.value()
          == (load.source().isInitial()
              ? program.memory().initial(location)
              : stepOf(load.source()).value());
    }
    return event instanceof Event.Propagate || step.stores() == event instanceof Event.CommitStore;
  }

  private Step stepOf(Occurrence id) {
    return paths.get(id.thread()).steps().get(id.index());
  }
}
