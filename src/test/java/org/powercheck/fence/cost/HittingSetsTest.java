package org.powercheck.fence.cost;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.powercheck.check.Solver;
import org.powercheck.engine.Budget;
import org.powercheck.fence.FenceOptions;
import org.powercheck.fence.template.Placement;
import org.powercheck.fence.template.Site;
import org.powercheck.program.Barrier;
import org.powercheck.solver.JavaSmtProver;
import org.powercheck.solver.Prover;
import org.powercheck.solver.Z3Prover;
import org.powercheck.syntax.FencePlace;

class HittingSetsTest {
  private static final int SITES = 5;

  /** Every placement: the digits of a number in base 4. */
  private static final List<Placement> ALL =
      IntStream.range(0, 1 << (2 * SITES))
          .mapToObj(number -> Placement.of(SITES, site -> (number >> (2 * site)) & 3))
          .toList();

  @ParameterizedTest
  @EnumSource
  void agreesWithEnumerationAtAnyCosts(Solver solver) throws Exception {
    Random random = new Random(1);
    try (Prover<?> prover = solver == Solver.Z3 ? new Z3Prover() : new JavaSmtProver()) {
      for (int round = 0; round < 12; round++) {
        Prices prices = randomPrices(random, round % 2 == 0 ? 4 : FenceOptions.MAX_COST);
        List<Placement> left = new ArrayList<>(ALL);
        List<Placement> failing = new ArrayList<>();
        for (int count = 0; count <= round / 2; count++) {
          Placement bad = Placement.of(SITES, site -> random.nextInt(site == 0 ? 3 : 4));
          failing.add(bad);
          left.removeIf(other -> other.isAtMost(bad));
        }
        Placement best =
            HittingSets.cheapest(
                prover, prices, failing, 0, ALL.get(ALL.size() - 1), Budget.unlimited());
        assertThat(left).contains(best).noneMatch(other -> prices.isBetter(other, best));
      }
    }
  }

  private static Prices randomPrices(Random random, int highest) {
    FenceOptions options = FenceOptions.defaults();
    for (Barrier barrier : Barrier.values()) {
      options = options.withCost(barrier, 1 + random.nextInt(highest));
    }
    List<Site> sites = new ArrayList<>();
    for (int site = 0; site < SITES; site++) {
      Optional<Barrier> written = Optional.of(Barrier.LWSYNC).filter(any -> random.nextBoolean());
      sites.add(Site.open(new FencePlace("P0", site, 1, "", written)));
    }
    return new Prices(sites, options);
  }
}
