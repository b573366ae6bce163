package org.ftlab.lab.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ftlab.algorithm.Algorithm;
import org.ftlab.algorithm.Kind;
import org.ftlab.algorithm.VictimPolicy;
import org.ftlab.algorithm.WearLeveler;
import org.ftlab.base.keys.Settings;
import org.ftlab.drive.catalog.Catalog;
import org.ftlab.host.hint.HintSource;
import org.ftlab.lab.sim.Progress;
import org.ftlab.lab.sim.Simulation;
import org.ftlab.settings.BadInputException;
import org.ftlab.settings.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StressTest {
  private static final Parameter<Integer> DEPTH = Parameter.count("depth", 100, "").atLeast("3");
  private static final Parameter<Boolean> EAGER = Parameter.flag("eager", false, "");

  /** It fails only under two keys of its own together, of which the search has never heard. */
  private static final Algorithm<?, ?> FRAGILE =
      Algorithm.of(
              Kind.WEAR,
              "fragile",
              "",
              (blocks, keys) ->
                  new WearLeveler() {
                    @Override
                    public void level() {
                      if (keys.get(EAGER) && keys.get(DEPTH) < 100) {
                        throw new IllegalStateException("too shallow");
                      }
                    }
                  })
          .with(DEPTH, EAGER);

  /** It cleans the block that it has just filled, again and again. */
  private static final Algorithm<?, ?> NEWEST =
      Algorithm.of(
          Kind.VICTIM,
          "newest",
          "",
          (blocks, keys) ->
              new VictimPolicy() {
                private final ArrayDeque<Integer> closed = new ArrayDeque<>();

                @Override
                public void add(int block) {
                  closed.push(block);
                }

                @Override
                public void remove(int block) {
                  closed.remove(block);
                }

                @Override
                public int choose() {
                  return closed.getFirst();
                }
              });

  @Test
  void randomSettingsLoseNothing() {
    Stress.Findings findings = search(Catalog.standard(), "", 45, Check.values());
    assertThat(findings.failures()).isEmpty();
    assertThat(findings.counts().count("cases.passed")).isGreaterThan(30);
    for (String count : List.of("torn_pages", "host_crashes", "failed_syncs", "reopens")) {
      assertThat(findings.counts().count(count)).as(count).isGreaterThan(50);
    }
  }

  @Test
  void aFaultUnderUnknownKeysIsFoundAndShrunkToThem() {
    Catalog catalog = Catalog.standard().with(FRAGILE);
    Stress.Failure failure =
        search(catalog, "wear=fragile mapping=page timing=off", 200, Check.RUN).failures().get(0);
    assertThat(failure.reason()).contains("too shallow");
    assertThat(failure.settings().given().keySet())
        .contains("fragile.depth", "fragile.eager")
        .hasSizeLessThan(12);
    assertThatThrownBy(() -> failure.check().run(catalog, failure.settings()))
        .hasMessage("too shallow");
  }

  /** A miniature's samples have errors of their own, and the last read-back may erase blocks. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "mapping=leaftl slc-cache=6144 slc-endurance=100 bit-error-rate=2e-4 bad-block-reserve=50% bad-blocks=reserve scale=90% pages-per-block=4 bits-per-cell=4 mapping-unit=512 page-size=2048 planes=2 seed=81413 capacity=84KiB blocks=22",
        "page-size=512 pages-per-block=4 mapping=cdftl ram=30% victim=d-choices placement=age-sort allocator=saw wear=lazy lazy.threshold=1 lazy.slope=5% workload=server lazy.session=8 bit-error-rate=1e-4 span=10% planes=4 server.scattered=5% endurance=12 reads=50% seed=52270 capacity=119296 blocks=28"
      })
  void aLossIsJudgedByTheBitErrorsThatTheFlashReallyHad(String settings) {
    assertThat(Check.RUN.run(Catalog.standard(), Settings.parse(settings)).ending())
        .isEqualTo(Outcome.Ending.BEYOND_ECC);
  }

  @Test
  void wearIsAFailureOnlyIfItHasNoEnd() {
    Settings poor =
        Settings.parse(
            "pages-per-block=12 bits-per-cell=4 mapping=block planes=8 slc-endurance=100 repeat=until-steady mapping-unit=512 slc-cache=10% seed=9018 capacity=20KiB blocks=3");
    assertThatThrownBy(() -> new Simulation(Catalog.standard(), poor, null).run(Progress.SILENT))
        .hasMessageContaining("wore out");
    assertThat(Check.RUN.run(Catalog.standard(), poor).ending()).isEqualTo(Outcome.Ending.PASSED);
    Settings endless =
        Settings.parse(
            "victim=newest pages-per-block=2 page-size=512 blocks=4000 utilization=0.9 timing=off");
    assertThat(Check.RUN.run(Catalog.standard().with(NEWEST), endless).reason())
        .isEqualTo("a healthy device wore out");
  }

  @Test
  void theSourcesOfHintsAreDrawn() {
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            Stream.generate(() -> KeyValues.draw("hints", HintSource.KEY, 512, random)).limit(50))
        .containsOnly("trace", "volume", "file-type");
  }

  @Test
  void heldKeysThatNeedOthersAreReached() {
    assertThat(
            search(Catalog.standard(), "line-dies=4", 3, Check.RUN).counts().count("cases.passed"))
        .isPositive();
  }

  @Test
  void heldKeysThatNothingCanMendAreRefused() {
    assertThatThrownBy(() -> search(Catalog.standard(), "mapping=bast victim=fifo", 1, Check.RUN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs a mapping that cleans");
  }

  private static Stress.Findings search(Catalog catalog, String held, int cases, Check... checks) {
    Stress.Limits limits = new Stress.Limits(cases, Long.MAX_VALUE, Long.MAX_VALUE, 1);
    return new Stress(catalog, Settings.parse(held), List.of(checks), limits)
        .run(1, Progress.SILENT);
  }
}
