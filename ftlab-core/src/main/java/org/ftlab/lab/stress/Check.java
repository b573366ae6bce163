package org.ftlab.lab.stress;

import java.util.List;
import java.util.Set;
import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.base.keys.Settings;
import org.ftlab.base.result.Report;
import org.ftlab.drive.Blueprint;
import org.ftlab.drive.StoredDisk;
import org.ftlab.drive.catalog.Catalog;
import org.ftlab.drive.catalog.KeyGroup;
import org.ftlab.drive.catalog.RunKeys;
import org.ftlab.flash.fault.Faults;
import org.ftlab.ftl.pool.WornOut;
import org.ftlab.lab.conformance.BytesBench;
import org.ftlab.lab.conformance.CrashTest;
import org.ftlab.lab.conformance.HostMishaps;
import org.ftlab.lab.sim.Progress;
import org.ftlab.lab.sim.Simulation;
import org.ftlab.settings.BadInputException;

/** A way to try some settings. Each does just what a command does, so that one replays it. */
public enum Check {
  /** A simulation that verifies every read. */
  RUN("run", "--verify"),
  /** Power cuts within programs and erases. */
  CUTS("crash-test"),
  /** A disk whose host crashes, fills up and fails to sync, and which is opened again. */
  HOST("crash-test", "--host");

  /** A device whose blocks survive so many erases counts as healthy. Few cases use them up. */
  private static final int AMPLE_ENDURANCE = 10_000;

  /** No case uses up so many, unless something runs wild. */
  private static final int VAST_ENDURANCE = 1_000_000;

  private final String command;

  Check(String... command) {
    this.command = String.join(" ", command);
  }

  /** Returns the words of the command, after which the settings follow as options. */
  public List<String> command() {
    return List.of(command.split(" "));
  }

  Set<KeyGroup.Scope> scopes() {
    return this == RUN
        ? Set.of(KeyGroup.Scope.DEVICE, KeyGroup.Scope.SIMULATION, KeyGroup.Scope.GENERATED)
        : Set.of(KeyGroup.Scope.DEVICE);
  }

  /** Sizes the device, or refuses the settings as the command would. */
  Blueprint plan(Catalog catalog, Settings settings) {
    return this == RUN
        ? new Simulation(catalog, settings, null).blueprint()
        : StoredDisk.plan(catalog, settings, 0);
  }

  Outcome run(Catalog catalog, Settings settings) {
    return switch (this) {
      case RUN -> simulate(catalog, settings);
      case CUTS ->
          Outcome.ofCuts(
              new CrashTest(catalog, settings, BytesBench::new)
                  .run(CrashTest.USUAL_CUTS, Progress.SILENT));
      case HOST ->
          Outcome.ofCuts(
              new HostMishaps(catalog, settings).run(CrashTest.USUAL_CUTS, Progress.SILENT));
    };
  }

  private static Outcome simulate(Catalog catalog, Settings settings) {
    Simulation simulation = new Simulation(catalog, settings.with("verify", "on"), null);
    boolean mortal =
        Faults.blocksFail(settings)
            || settings.get(DeviceKeys.ENDURANCE) < AMPLE_ENDURANCE
            || settings.get(RunKeys.REPEAT) == RunKeys.UNTIL_WORN;
    boolean noisy = settings.get(Faults.BIT_ERROR_RATE) > 0;
    Report result;
    try {
      result = simulation.run(Progress.SILENT);
    } catch (BadInputException refusal) {
      if (refusal.getCause() instanceof WornOut wornOut
          && !(wornOut.reason() == WornOut.Reason.BIT_ERRORS ? noisy : mortal)) {
        return woreOut(catalog, settings);
      }
      throw refusal;
    }
    if (result.count("verify.mismatches") > 0 || warns(result, "bit errors ended the run")) {
      return simulation.lostOnlyToBitErrors()
          ? Outcome.of(Outcome.Ending.BEYOND_ECC, "")
          : Outcome.failed("data was wrong or lost");
    }
    return !mortal && warns(result, "device wore out")
        ? woreOut(catalog, settings)
        : Outcome.of(Outcome.Ending.PASSED, "");
  }

  /** Poor algorithms on a tight device can wear it out in good faith, but they come to an end. */
  private static Outcome woreOut(Catalog catalog, Settings settings) {
    return settings.get(DeviceKeys.ENDURANCE) < VAST_ENDURANCE
        ? simulate(
            catalog, settings.with(DeviceKeys.ENDURANCE.name(), Integer.toString(VAST_ENDURANCE)))
        : Outcome.failed("a healthy device wore out");
  }

  private static boolean warns(Report result, String words) {
    return result.warnings().stream().anyMatch(line -> line.contains(words));
  }
}
