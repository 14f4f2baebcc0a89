package org.powercheck.fence;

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
import org.powercheck.power.Trace;
import org.powercheck.program.Barrier;
import org.powercheck.report.Witnesses;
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
    Trace trace = Witnesses.classic("MP").trace();
    Random random = new Random(1);
    try (Prover<?> prover = solver == Solver.Z3 ? new Z3Prover() : new JavaSmtProver()) {
      for (int round = 0; round < 12; round++) {
        Prices prices = randomPrices(random, round % 2 == 0 ? 4 : FenceOptions.MAX_COST);
        List<Placement> left = new ArrayList<>(ALL);
        try (HittingSets sets = new HittingSets(prover, prices, Budget.unlimited())) {
          for (int count = 0; count < 6; count++) {
            Obstacle obstacle =
                new Obstacle(trace, Placement.of(SITES, site -> random.nextInt(site == 0 ? 3 : 4)));
            sets.add(obstacle);
            left.removeIf(obstacle::refutes);
          }
          Placement best = sets.best(0, ALL.get(ALL.size() - 1));
          assertThat(left).contains(best).noneMatch(other -> prices.isBetter(other, best));
        }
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
