package org.powercheck.cli.fence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.powercheck.check.Property;
import org.powercheck.check.Status;
import org.powercheck.cli.result.Words;
import org.powercheck.fence.Fence;
import org.powercheck.fence.FenceResult;
import org.powercheck.fence.FencedText;
import org.powercheck.power.Evidence;
import org.powercheck.program.Barrier;
import org.powercheck.report.explain.WitnessText;
import org.powercheck.syntax.FencePlace;

/** A result of {@code fence} in words. */
final class FenceText {
  private FenceText() {}

  static String headline(Repair repair) {
    if (repair.proved().isPresent()) {
      return goal(repair.goals()) + " " + extent(repair.proved().get());
    }
    if (repair.candidate().isPresent()) {
      FenceResult.Candidate candidate = repair.candidate().get();
      String known = candidate.bound() > 0 ? ", no failure up to bound " + candidate.bound() : "";
      return "unknown; UNPROVED candidate " + extent(candidate) + known;
    }
    if (repair.status(Property.ROBUSTNESS) == Status.FAIL) {
      return "not robust";
    }
    return repair.remaining().isPresent() ? "fails on Power, whatever the fences" : "unknown";
  }

  private static String goal(Set<Property> goals) {
    String other =
        goals.contains(Property.ASSERTIONS) ? "correct on Power" : "free of hangs on Power";
    if (!goals.contains(Property.ROBUSTNESS)) {
      return other;
    }
    return goals.size() == 1 ? "robust" : other + " and robust";
  }

  private static String extent(FencedText choice) {
    return choice.fences().isEmpty() && choice.dropped().isEmpty()
        ? "as it is"
        : "with " + Words.count(choice.fences().size(), "fence") + " at cost " + choice.cost();
  }

  /** Returns each fence with the run that it prevents, or the run that none does. */
  static List<String> details(Repair repair) {
    List<String> lines = new ArrayList<>();
    if (repair.remaining().isPresent()) {
      lines.add(
          repair.result() instanceof FenceResult.Impossible
              ? "This violation remains; its lines are those of the text with every sync added."
              : "No fence prevents this:");
      addRun(repair.remaining().get(), lines);
    }
    if (repair.candidate().isPresent()) {
      lines.add(
          "Nothing was found to go wrong with this candidate, but it is not proved and may be wrong.");
    }
    List<Fence> fences = repair.choice().map(FencedText::fences).orElse(List.of());
    for (Fence fence : fences) {
      lines.add(
          change(fence) + inC11(fence) + (fence.evidence().isPresent() ? ". Without it:" : "."));
      fence.evidence().ifPresent(run -> addRun(run, lines));
    }
    repair
        .choice()
        .ifPresent(choice -> choice.dropped().forEach(place -> lines.add(drop(place) + ".")));
    if (repair.remaining().isPresent()
        || fences.stream().anyMatch(fence -> fence.evidence().isPresent())) {
      lines.add(WitnessText.LEGEND);
    }
    if (repair.goals().contains(Property.ASSERTIONS)
        && !repair.job().program().hasAssertions()
        && !repair.job().program().question().isClaim()) {
      lines.add("The program has no assertions, so none can fail.");
    }
    return lines;
  }

  private static void addRun(Evidence run, List<String> lines) {
    WitnessText.lines(run, false).forEach(line -> lines.add("  " + line));
  }

  /** Returns every change, on one line. */
  static String changes(FencedText repair) {
    List<String> changes = new ArrayList<>();
    repair.fences().forEach(fence -> changes.add(change(fence)));
    repair.dropped().forEach(place -> changes.add(drop(place)));
    return String.join("; ", changes);
  }

  private static String change(Fence fence) {
    FencePlace place = fence.place();
    String barrier = fence.barrier().mnemonic();
    if (place.existing().isEmpty()) {
      return where(place) + "add " + barrier + " " + place.description();
    }
    Barrier written = place.existing().get();
    return where(place)
        + (written == fence.barrier() ? "keep " : "change " + written.mnemonic() + " to ")
        + barrier;
  }

  private static String inC11(Fence fence) {
    boolean kept = fence.place().existing().equals(Optional.of(fence.barrier()));
    return fence.place().origin().isEmpty() || kept ? "" : ". In C11: " + spelling(fence.barrier());
  }

  /** Returns the weakest fence of C11 that is compiled to this barrier or to a stronger one. */
  static String spelling(Barrier barrier) {
    String order =
        switch (barrier) {
          case SYNC -> "seq_cst";
          case LWSYNC, EIEIO -> "acq_rel";
          case ISYNC -> "acquire";
        };
    return "atomic_thread_fence(memory_order_" + order + ")";
  }

  private static String drop(FencePlace place) {
    return where(place) + "drop " + place.existing().orElseThrow().mnemonic();
  }

  private static String where(FencePlace place) {
    return (place.origin().isPresent() ? "" : place.thread() + " ") + place.span("").where() + ": ";
  }
}
