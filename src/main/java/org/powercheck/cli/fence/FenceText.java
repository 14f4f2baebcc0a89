package org.powercheck.cli.fence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.powercheck.fence.Fence;
import org.powercheck.fence.FenceResult;
import org.powercheck.power.Witness;
import org.powercheck.program.Barrier;
import org.powercheck.report.explain.WitnessText;
import org.powercheck.syntax.FencePlace;

/** A result of {@code fence} in words. */
final class FenceText {
  private FenceText() {}

  static String headline(FenceResult.Repaired repair) {
    int count = repair.fences().size();
    return count == 0 && repair.dropped().isEmpty()
        ? "robust as it is"
        : "robust with "
            + count
            + (count == 1 ? " fence" : " fences")
            + " at cost "
            + repair.cost();
  }

  /** Returns each fence with the violation that it prevents, or the violation that none does. */
  static List<String> details(FenceResult result) {
    List<String> lines = new ArrayList<>();
    if (result instanceof FenceResult.Impossible impossible) {
      lines.add("This violation remains; its lines are those of the text with every sync added.");
      addViolation(impossible.witness(), lines);
    } else if (result instanceof FenceResult.Repaired repair) {
      for (Fence fence : repair.fences()) {
        lines.add(
            change(fence) + inC11(fence) + (fence.prevents().isPresent() ? ". Without it:" : "."));
        fence.prevents().ifPresent(witness -> addViolation(witness, lines));
      }
      repair.dropped().forEach(place -> lines.add(drop(place) + "."));
    }
    return lines;
  }

  private static void addViolation(Witness witness, List<String> lines) {
    WitnessText.lines(witness, false).forEach(line -> lines.add("  " + line));
  }

  /** Returns every change, on one line. */
  static String changes(FenceResult.Repaired repair) {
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
