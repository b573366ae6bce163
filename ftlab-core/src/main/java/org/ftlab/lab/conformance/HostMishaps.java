package org.ftlab.lab.conformance;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.ftlab.base.keys.Seeds;
import org.ftlab.base.keys.Settings;
import org.ftlab.base.result.Report;
import org.ftlab.drive.Blueprint;
import org.ftlab.drive.StoredDisk;
import org.ftlab.drive.catalog.Catalog;
import org.ftlab.flash.fault.Faults;
import org.ftlab.flash.image.Storage;
import org.ftlab.lab.conformance.HostTrial.Mishap;
import org.ftlab.lab.sim.Progress;

/**
 * Interrupts a disk again and again from the side of its host, between the writes and syncs of its
 * file. {@link CrashTest} interrupts the operations of its flash.
 */
public final class HostMishaps {
  private static final List<Mishap> DRAWN =
      List.of(
          Mishap.HOST_CRASH,
          Mishap.HOST_CRASH,
          Mishap.HOST_CRASH,
          Mishap.KILL,
          Mishap.FAILED_SYNC,
          Mishap.FAILED_SYNC,
          Mishap.FULL_DISK,
          Mishap.REOPEN);

  private final Blueprint blueprint;
  private final UnaryOperator<Storage> wrapper;
  private final List<String> faults = new ArrayList<>();
  private final Map<Mishap, Long> endured = new EnumMap<>(Mishap.class);
  private long done;
  private long lostPages;
  private boolean beyondEcc;

  /** Prepares a test, on a small device unless the settings give a size. */
  public HostMishaps(Catalog catalog, Settings settings) {
    this(catalog, settings, file -> file);
  }

  HostMishaps(Catalog catalog, Settings settings, UnaryOperator<Storage> wrapper) {
    blueprint = CrashTest.plan(catalog, settings);
    this.wrapper = wrapper;
  }

  /** Causes so many mishaps, on a new disk whenever one wears out. It stops at the first loss. */
  public Report run(long wanted, Progress progress) {
    SplittableRandom random = Seeds.random(blueprint.settings(), "host-mishaps");
    try {
      while (done < wanted && faults.isEmpty()) {
        int version = BytesBench.imageVersion(blueprint);
        wearOut(
            new HostTrial(blueprint, version, random.nextLong(), wrapper),
            wanted,
            random,
            progress);
      }
    } catch (IOException e) {
      faults.add("a new disk could not be opened: " + e.getMessage());
    }
    return report();
  }

  private void wearOut(HostTrial trial, long wanted, SplittableRandom random, Progress progress) {
    try {
      do {
        Mishap mishap = DRAWN.get(random.nextInt(DRAWN.size()));
        trial.endure(mishap);
        endured.merge(mishap, 1L, Long::sum);
        progress.advanced("interrupting", ++done / (double) wanted);
      } while (done < wanted && !trial.isWornOut());
    } catch (DiskReference.Mismatch wrong) {
      lostPages++;
      faults.add(String.valueOf(wrong.getMessage()));
    } catch (IOException e) {
      String why = String.valueOf(e.getMessage());
      boolean unreadable = why.contains("its code corrects") || why.contains("uncorrectable");
      lostPages += unreadable ? 1 : 0;
      beyondEcc =
          unreadable
              && Faults.defeatsCode(blueprint.settings(), blueprint.mapped(), trial.mostErases());
      faults.add(why);
    } catch (RuntimeException e) {
      faults.add("the device failed: " + e);
    }
  }

  private Report report() {
    Report report = StoredDisk.describe(blueprint);
    report.put("cuts", endured.getOrDefault(Mishap.HOST_CRASH, 0L));
    report.put("host_crashes", endured.getOrDefault(Mishap.HOST_CRASH, 0L));
    report.put("kills", endured.getOrDefault(Mishap.KILL, 0L));
    report.put("failed_syncs", endured.getOrDefault(Mishap.FAILED_SYNC, 0L));
    report.put("full_disks", endured.getOrDefault(Mishap.FULL_DISK, 0L));
    report.put("reopens", endured.getOrDefault(Mishap.REOPEN, 0L));
    CrashTest.reportLosses(lostPages, faults, beyondEcc, report);
    return report;
  }
}
