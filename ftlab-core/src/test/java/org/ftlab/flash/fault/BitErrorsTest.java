package org.ftlab.flash.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.ftlab.Runs;
import org.ftlab.base.keys.Settings;
import org.ftlab.base.result.Report;
import org.ftlab.flash.ecc.Noise;
import org.ftlab.flash.nand.Geometry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitErrorsTest {
  private static final String SETTINGS = "bit-error-rate=1e-5 bit-error-growth=100 endurance=1000";

  private static final Geometry MAPPED = new Geometry(4096, 100, 200);

  /** Eight sectors and a tag, each with 104 bits of parity. */
  private static final int BITS = 8 * 4096 + 256 + 9 * 104;

  @Test
  void theRateGrowsExponentiallyWithWear() {
    Noise noise = noise("");
    Map.of(0, 1e-5, 500, 1e-4, 1000, 1e-3)
        .forEach(
            (erases, rate) ->
                assertThat(rate(noise, 0, erases)).isCloseTo(rate, withinPercentage(4)));
  }

  @Test
  void theCachesOwnBlocksAgeByTheirOwnEndurance() {
    Noise noise = noise("slc-endurance=50000");
    Map.of(0, 1e-5, 25_000, 1e-4, 50_000, 1e-3)
        .forEach(
            (erases, rate) ->
                assertThat(rate(noise, MAPPED.pages(), erases))
                    .isCloseTo(rate, withinPercentage(4)));
  }

  @Test
  void aCacheThatOutlivesTheOtherBlocksStaysReadable() {
    Report result =
        Runs.simulate(
            "verify=on page-size=1024 pages-per-block=8 bit-error-rate=3e-5 endurance=12 bits-per-cell=4 slc-cache=128 seed=88004 capacity=11KiB blocks=4");
    assertThat(result.count("slc.max_erase_count")).isGreaterThan(12);
    assertThat(result.count("verify.mismatches")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"dftl", "lazyftl"})
  void aMapThatCannotBeReadIsBlamedOnTheCodeAndNotOnWear(String mapping) {
    String run =
        "page-size=512 pages-per-block=8 ecc-strength=0 bit-error-rate=3e-4 capacity=256KiB over-provisioning=50% mapping="
            + mapping;
    String advice =
        "translation pages keep reading as uncorrectable, with 0 blocks bad). Raise --ecc-strength";
    assertThatThrownBy(() -> Runs.simulate(run)).hasMessageContaining(advice);
    assertThat(Runs.simulate(run + " precondition=none warm-up=0 drive-writes=20").warnings())
        .anyMatch(line -> line.contains(advice))
        .noneMatch(line -> line.contains("Raise --endurance"));
  }

  @Test
  void errorsFollowFromTheSeedThePageAndItsWear() {
    List<Integer> errors = errors("seed=1", 7, 1000);
    assertThat(errors("seed=1", 7, 1000)).isEqualTo(errors).isNotEmpty();
    assertThat(errors("seed=2", 7, 1000)).doesNotContainAnyElementsOf(errors);
    assertThat(errors("seed=1", 8, 1000)).doesNotContainAnyElementsOf(errors);
    assertThat(errors("seed=1", 7, 999)).doesNotContainAnyElementsOf(errors);
  }

  @Test
  void aStrongerCodeSavesTheDataOfASimulation() {
    String run =
        "blocks=64 pages-per-block=16 utilization=0.7 verify=on reads=30% bit-error-rate=5e-4 ecc-strength=";
    assertThat(Runs.simulate(run + 4).count("verify.mismatches")).isPositive();
    Report strong = Runs.simulate(run + 24);
    assertThat(strong.count("verify.mismatches")).isZero();
    assertThat(strong.count("ecc.corrected_bits")).isPositive();
  }

  private static Noise noise(String more) {
    return Faults.noise(Settings.parse(SETTINGS + " " + more), MAPPED);
  }

  private static double rate(Noise noise, long firstPage, int erases) {
    long errors =
        LongStream.range(firstPage, firstPage + 20_000)
            .map(page -> noise.errors(page, erases).size())
            .sum();
    return errors / 20_000.0 / BITS;
  }

  private static List<Integer> errors(String seed, long page, int erases) {
    return List.copyOf(noise(seed).errors(page, erases));
  }
}
