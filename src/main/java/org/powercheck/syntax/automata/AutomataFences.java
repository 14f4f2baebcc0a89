package org.powercheck.syntax.automata;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.powercheck.program.Barrier;
import org.powercheck.program.Command;
import org.powercheck.program.SourceSpan;
import org.powercheck.syntax.FenceEditor;
import org.powercheck.syntax.FencePlace;
import org.powercheck.syntax.SyntaxException;
import org.powercheck.syntax.text.Rewriter;
import org.powercheck.syntax.text.Source;
import org.powercheck.syntax.text.Token;

/**
 * Edits an automaton's fences. A new fence is a transition on a line of its own, to or from a new
 * state; a dropped one becomes a {@code noop}. A locked section has syncs already, and no places.
 */
final class AutomataFences implements FenceEditor {
  private final Source source;
  private final List<Site> sites = new ArrayList<>();

  /** A place, its transition, and a state name that is free for a fence there. */
  private record Site(FencePlace place, Transition transition, String newState) {}

  AutomataFences(Source source, List<ThreadText> threads) throws SyntaxException {
    this.source = source;
    for (ThreadText thread : threads) {
      ThreadBuilder built = new ThreadBuilder(source, thread);
      Set<String> states = new HashSet<>();
      for (Transition transition : thread.transitions()) {
        states.add(transition.from().text());
        states.add(transition.to().text());
      }
      for (Transition transition : thread.transitions()) {
        if (built.runsUnlocked(transition)) {
          place(thread, transition)
              .ifPresent(
                  place -> sites.add(new Site(place, transition, fresh(transition, states))));
        }
      }
    }
  }

  private Optional<FencePlace> place(ThreadText thread, Transition transition) {
    Command command = transition.command();
    String relation;
    Optional<Barrier> existing = Optional.empty();
    if (command instanceof Command.Access) {
      relation = "before ";
    } else if (command instanceof Command.Assume && needsOwnPlace(thread, transition.to())) {
      relation = "after ";
    } else if (command instanceof Command.Fence fence && !transition.locks()) {
      relation = "at ";
      existing = Optional.of(fence.barrier());
    } else {
      return Optional.empty();
    }
    SourceSpan span = source.span(transition.verb().start(), transition.end());
    return Optional.of(
        new FencePlace(
            thread.name().text(), span.line(), span.column(), relation + span.text(), existing));
  }

  /** A fence on the way into a state adds nothing if the thread ends or has one access there. */
  private static boolean needsOwnPlace(ThreadText thread, Token state) {
    List<Transition> next = thread.leaving(state.text());
    return next.size() > 1
        || (next.size() == 1 && !(next.get(0).command() instanceof Command.Access));
  }

  private static String fresh(Transition transition, Set<String> states) {
    String name = transition.from().text() + "_f";
    return states.add(name) ? name : numbered(name + "_", states);
  }

  private static String numbered(String prefix, Set<String> states) {
    int number = states.size();
    while (!states.add(prefix + number)) {
      number++;
    }
    return prefix + number;
  }

  @Override
  public List<FencePlace> places() {
    return sites.stream().map(Site::place).toList();
  }

  @Override
  public Edited write(Map<FencePlace, Optional<Barrier>> fences) {
    Rewriter out = new Rewriter(source);
    for (Site site : sites) {
      Optional<Barrier> barrier = fences.getOrDefault(site.place(), site.place().existing());
      if (site.place().existing().isPresent()) {
        change(site, barrier, out);
      } else if (barrier.isPresent()) {
        add(site, barrier.get(), out);
      }
    }
    return out.finish();
  }

  private static void change(Site site, Optional<Barrier> barrier, Rewriter out) {
    Token verb = site.transition().verb();
    out.copyTo(verb.start()).skipTo(verb.end());
    if (barrier.isEmpty()) {
      out.append("noop");
    } else {
      boolean same = barrier.equals(site.place().existing());
      out.fence(site.place(), same ? verb.text() : barrier.get().mnemonic());
    }
  }

  private void add(Site site, Barrier barrier, Rewriter out) {
    Transition old = site.transition();
    int start = old.keyword().start();
    if (old.command() instanceof Command.Access) {
      line(site, old.from().text(), site.newState(), barrier, out.copyTo(start));
      out.newLineAlignedWith(start);
      out.copyTo(old.from().start()).append(site.newState()).skipTo(old.from().end());
      return;
    }
    out.copyTo(old.to().start()).append(site.newState()).skipTo(old.to().end());
    int lineEnd = source.lineEnd(old.end());
    int next = source.skipSpace(old.end());
    out.copyTo(next >= lineEnd || source.charAt(next) == '#' ? lineEnd : old.end());
    line(site, site.newState(), old.to().text(), barrier, out.newLineAlignedWith(start));
  }

  private void line(Site site, String from, String to, Barrier barrier, Rewriter out) {
    String gap = source.charAt(site.transition().from().end()) == '\t' ? "\t" : " ";
    out.append(String.join(gap, site.transition().keyword().text(), from, to, ""));
    out.fence(site.place(), barrier.mnemonic());
  }
}
