package org.powercheck;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.powercheck.power.Counterexample;
import org.powercheck.power.Machine;
import org.powercheck.power.Witness;

/** Data flows one way, and the engines share nothing that could make them wrong together. */
class ArchitectureTest {
  private static final String ROOT = "org.powercheck.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importUrl(Machine.class.getProtectionDomain().getCodeSource().getLocation())
          .that(JavaClass.Predicates.resideInAPackage(ROOT + "."));

  /** What each package may use beside {@code program}; {@code cli} may use all. */
  private static final Map<String, Set<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("program", Set.of()),
          Map.entry("syntax", Set.of()),
          Map.entry("power", Set.of()),
          Map.entry("engine", Set.of("power")),
          Map.entry("solver", Set.of("engine")),
          Map.entry("smt", Set.of("power", "engine", "solver")),
          Map.entry("explicit", Set.of("power", "engine")),
          Map.entry("automaton", Set.of("power", "engine")),
          Map.entry("check", Set.of("power", "engine", "solver", "smt", "explicit", "automaton")),
          Map.entry("outcomes", Set.of("power", "engine", "solver", "smt", "explicit", "check")),
          Map.entry(
              "fence", Set.of("power", "engine", "solver", "smt", "explicit", "check", "syntax")),
          Map.entry(
              "fuzz",
              Set.of(
                  "power", "engine", "solver", "smt", "explicit", "automaton", "check", "syntax")),
          Map.entry("report", Set.of("power", "check", "syntax")));

  /** Subpackages in the order of their pipeline: each may use only those before it in its row. */
  private static final List<String> PIPELINES =
      List.of(
          "syntax: text ppc litmus automata pwr asm c",
          "syntax.litmus: scan code state herd fence",
          "syntax.pwr: lex value tree parse translate fence",
          "syntax.asm: memory link values code startup graph specialize debug fence",
          "smt: options unroll values rules idle query decode search",
          "explicit: relax table sc symmetry monitor schedule search",
          "fence: template cost search",
          "fuzz: sketch reference oracle generate trial",
          "report: explain picture json table html",
          "cli: io suite run result options check outcomes fence replay encode fuzz");

  /** Returns the subpackage of a parent that a class lies in or below; empty if there is none. */
  private static String part(String parent, JavaClass type) {
    String prefix = ROOT + parent + ".";
    return type.getPackageName().startsWith(prefix)
        ? type.getPackageName().substring(prefix.length()).split("\\.")[0]
        : "";
  }

  @ParameterizedTest
  @FieldSource("PIPELINES")
  void subpackagesUseOnlyThoseBeforeThem(String pipeline) {
    String parent = pipeline.split(":")[0];
    List<String> order = List.of(pipeline.split(": ")[1].split(" "));
    Set<String> present = new HashSet<>();
    List<String> breaches = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      String from = part(parent, type);
      if (!from.isEmpty()) {
        present.add(from);
        for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
          if (order.indexOf(part(parent, dependency.getTargetClass().getBaseComponentType()))
              > order.indexOf(from)) {
            breaches.add(dependency.getDescription());
          }
        }
      }
    }
    assertThat(present).containsExactlyInAnyOrderElementsOf(order);
    assertThat(breaches).isEmpty();
  }

  private static String layer(JavaClass type) {
    return type.getPackageName().substring(ROOT.length()).split("\\.")[0];
  }

  @Test
  void packagesUseOnlyThoseBeforeThem() {
    List<String> breaches = new ArrayList<>();
    int crossings = 0;
    for (JavaClass type : CLASSES) {
      String from = layer(type);
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (from.equals("cli")
            || !target.getName().startsWith(ROOT)
            || layer(target).equals(from)) {
          continue;
        }
        crossings++;
        if (!layer(target).equals("program") && !MAY_USE.get(from).contains(layer(target))) {
          breaches.add(dependency.getDescription());
        }
      }
    }
    assertThat(crossings).isPositive();
    assertThat(breaches).isEmpty();
  }

  @Test
  void noEngineConsultsTheMachine() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "smt..", ROOT + "explicit..", ROOT + "automaton..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Machine.class, Witness.class, Counterexample.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + "cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(CLASSES);
  }
}
