package org.ftlab.ftl.mapping.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.ftlab.Runs;
import org.ftlab.base.request.Requests;
import org.ftlab.base.result.Report;
import org.ftlab.drive.Ftl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadwayTest {
  /** A program is a whole block, and the allocator likes a block whose erase still waits. */
  private static final String TIGHT = "verify=on pages-per-block=4 bits-per-cell=4 allocator=ubi ";

  private static final String WARNING = "padding used up what cleaning gained";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "page-size=512 placement=sepbit precondition=steady seed=44166 capacity=96KiB blocks=61",
        "page-size=512 mapping=aobp victim=d-choices d-choices.d=3 placement=sepbit seed=4809 capacity=137728 blocks=84",
        "page-size=512 mapping=dftl victim=fifo wear=lazy placement=sepbit seed=62346 capacity=136KiB blocks=84",
        "page-size=1024 mapping=dftl victim=random placement=oracle seed=68732 capacity=168KiB blocks=62",
        "page-size=512 mapping=dftl wear=hot-cold-swap channels=2 seed=18280 capacity=37KiB blocks=30",
        "page-size=1024 mapping=dftl paced-cleaning=on placement=sepbit precondition=none seed=58057 capacity=114KiB blocks=57"
      })
  void cleaningEndsWherePaddingWouldUseUpItsGain(String settings) {
    Report result = Runs.simulate(TIGHT + settings);
    assertThat(result.count("verify.mismatches")).isZero();
    assertThat(result.count("wear.bad_blocks")).isZero();
    assertThat(result.warnings()).anyMatch(line -> line.contains(WARNING));
    assertThat(Runs.simulate(TIGHT + settings + " power-loss-protection=on").warnings())
        .noneMatch(line -> line.contains(WARNING));
  }

  @Test
  void thePaddingOfFlushesIsNotBlamedOnCleaning() {
    Ftl ftl = Runs.mount("capacity=4MiB pages-per-block=16 bits-per-cell=4 over-provisioning=50%");
    Runs.request(ftl, Requests.WRITE, 0, 48);
    for (int page = 0; page < 48; page++) {
      Runs.request(ftl, Requests.TRIM, page, 1);
      Runs.request(ftl, Requests.FLUSH, 0, 0);
    }
    Report result = new Report();
    ftl.report(result);
    assertThat(result.count("flash.programs_by_cause.padding")).isEqualTo(48 * 3);
    assertThat(result.warnings()).noneMatch(line -> line.contains(WARNING));
  }

  @Test
  void thePlacementIsLeftAloneWhereABlockHoldsManyPrograms() {
    Report result =
        Runs.simulate(
            "pages-per-block=192 bits-per-cell=3 page-size=8KiB mapping-unit=4KiB blocks=64 utilization=0.7 placement=sepbit allocator=ubi drive-writes=3");
    assertThat(result.count("flash.programs_by_cause.padding")).isPositive();
    assertThat(result.warnings()).noneMatch(line -> line.contains(WARNING));
  }
}
