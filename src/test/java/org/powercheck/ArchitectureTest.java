package org.powercheck;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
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
        .belongToAnyOf(Machine.class, Witness.class)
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
