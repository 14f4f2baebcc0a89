package org.powercheck.cli.fence;

import java.util.ArrayList;
import java.util.List;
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
        lines.add(change(fence) + (fence.prevents().isPresent() ? ". Without it:" : "."));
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

  private static String drop(FencePlace place) {
    return where(place) + "drop " + place.existing().orElseThrow().mnemonic();
  }

  private static String where(FencePlace place) {
    return place.thread() + " line " + place.line() + ": ";
  }
}
