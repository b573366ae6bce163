package org.ftlab.lab.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.base.keys.FlashShape;
import org.ftlab.base.keys.Preset;
import org.ftlab.base.keys.Seeds;
import org.ftlab.base.keys.Settings;
import org.ftlab.base.result.Report;
import org.ftlab.drive.Blueprint;
import org.ftlab.drive.StoredDisk;
import org.ftlab.drive.catalog.Catalog;
import org.ftlab.drive.catalog.Selection;
import org.ftlab.flash.fault.Faults;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.lab.sim.Progress;

/**
 * Cuts the power of a device with real bytes again and again, and reads every page after each cut.
 */
public final class CrashTest {
  /** The cuts of a test that does not say. */
  public static final long USUAL_CUTS = 100;

  private static final long SMALL_CAPACITY = 4L << 20;
  private static final int SMALL_BLOCK = 32;
  private static final int SMALL_LINES = 4;

  /** The flash itself, and at worst the versions of it that the host has not yet synced. */
  private static final int COPIES_ON_HEAP = 3;

  /** So many devices in a row that wear out before their first cut end the test. */
  private static final int MOST_FRUITLESS = 20;

  private final Blueprint blueprint;
  private final Function<Blueprint, Trial.Bench> benches;
  private final List<String> faults = new ArrayList<>();
  private long devices;
  private long cuts;
  private long recoveryCuts;
  private long tornPages;
  private long tornErases;
  private long hostCrashes;
  private long lostPages;
  private boolean beyondEcc;

  /**
   * Prepares a test. Settings that give no size get a small device, since a cut reads all of it.
   */
  public CrashTest(Catalog catalog, Settings settings, Function<Blueprint, Trial.Bench> benches) {
    this.benches = benches;
    blueprint = plan(catalog, settings);
  }

  static Blueprint plan(Catalog catalog, Settings settings) {
    return StoredDisk.plan(
        catalog, isSized(settings) ? settings : small(catalog, settings), COPIES_ON_HEAP);
  }

  static void reportLosses(long lostPages, List<String> faults, boolean beyondEcc, Report report) {
    report.put("lost_pages", lostPages);
    report.putValue("failures", List.copyOf(faults));
    if (beyondEcc) {
      report.putValue("beyond_ecc", true);
      report.warn(
          "some pages have more bit errors than ECC corrects, with or without a cut. Raise"
              + " --ecc-strength, or lower --bit-error-rate.");
    }
  }

  /** Makes the cuts, on a new device whenever one wears out. It stops at the first loss. */
  public Report run(long wanted, Progress progress) {
    SplittableRandom random = Seeds.random(blueprint.settings(), "crash-test");
    for (int fruitless = 0;
        cuts < wanted && faults.isEmpty() && fruitless < MOST_FRUITLESS;
        devices++) {
      long before = cuts;
      cutOneDevice(wanted, random.split(), progress);
      fruitless = cuts == before ? fruitless + 1 : 0;
    }
    return report(wanted);
  }

  /** A preset's size does not count, since that is far too large. */
  private static boolean isSized(Settings settings) {
    return !Blueprint.hasAutoCapacity(settings.without(Preset.KEY.name()));
  }

  private static Settings small(Catalog catalog, Settings settings) {
    int bits = settings.get(FlashShape.BITS);
    Settings shaped = withBlockOf(SMALL_BLOCK / bits * bits, settings);
    if (!FlashShape.of(shaped).isPlain()) {
      // A line is many blocks, so these get as few pages as leave each two programs.
      Settings lines = withBlockOf(2 * bits, settings);
      long capacity = Math.max(SMALL_CAPACITY, SMALL_LINES * FlashShape.of(lines).lineBytes());
      lines = lines.with(DeviceKeys.CAPACITY.name(), Long.toString(capacity));
      return lines.with(
          Settings.of(Blueprint.withEnoughSpare(new Selection(catalog, lines)).sizing()));
    }
    return shaped.with(
        Settings.of(Blueprint.holding(new Selection(catalog, shaped), SMALL_CAPACITY).sizing()));
  }

  private static Settings withBlockOf(int pages, Settings settings) {
    return Settings.DEFAULTS
        .with(DeviceKeys.PAGES_PER_BLOCK.name(), Integer.toString(pages))
        .with(settings);
  }

  private void cutOneDevice(long wanted, SplittableRandom random, Progress progress) {
    Geometry geometry = blueprint.geometry();
    // However few the cuts, the work between them fills the flash several times, so that it cleans.
    long longestGap = Math.max(4L * geometry.pagesPerBlock(), 8 * geometry.pages() / wanted);
    Trial.Bench bench = benches.apply(blueprint);
    Trial trial = new Trial(blueprint, bench, random.nextLong(), 0);
    try {
      while (cuts + trial.cuts() < wanted && !trial.isWornOut() && trial.lostPages() == 0) {
        trial.cutAfter(random.nextLong(longestGap));
        trial.run(Long.MAX_VALUE);
        progress.advanced("cutting", (cuts + trial.cuts()) / (double) wanted);
      }
      if (trial.lostPages() == 0) {
        trial.finish(true);
      }
    } catch (RuntimeException e) {
      faults.add("the device failed: " + e);
    }
    faults.addAll(trial.faults());
    beyondEcc =
        faults.size() == trial.faults().size() && trial.lostPages() > 0 && defeatsCode(trial);
    int factoryBad = Faults.factoryBadCount(blueprint.settings(), blueprint.mapped().blocks());
    if (trial.isWornOut()
        && !Faults.blocksFail(blueprint.settings())
        && trial.badBlocksAtTheEnd() <= factoryBad
        && !(trial.endedByBitErrors() && defeatsCode(trial))) {
      faults.add("the device turned read-only, although it has lost no block");
    }
    hostCrashes += bench.hostCrashes();
    cuts += trial.cuts();
    recoveryCuts += trial.recoveryCuts();
    tornPages += trial.tornPages();
    tornErases += trial.tornErases();
    lostPages += trial.lostPages();
  }

  private boolean defeatsCode(Trial trial) {
    return Faults.defeatsCode(blueprint.settings(), blueprint.mapped(), trial.eraseCounts());
  }

  private Report report(long wanted) {
    Report report = StoredDisk.describe(blueprint);
    report.put("cuts", cuts);
    report.put("recovery_cuts", recoveryCuts);
    report.put("torn_pages", tornPages);
    report.put("torn_erases", tornErases);
    report.put("host_crashes", hostCrashes);
    reportLosses(lostPages, faults, beyondEcc, report);
    if (cuts < wanted && faults.isEmpty()) {
      report.warn(
          "only " + cuts + " cuts were made, because each device wore out before its first.");
    } else if (devices > 1) {
      report.warn("the cuts took " + devices + " devices, because the earlier ones wore out.");
    }
    return report;
  }
}
