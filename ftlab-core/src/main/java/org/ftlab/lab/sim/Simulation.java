package org.ftlab.lab.sim;

import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ftlab.algorithm.Trait;
import org.ftlab.base.keys.Settings;
import org.ftlab.base.request.Recording;
import org.ftlab.base.result.Report;
import org.ftlab.base.text.Units;
import org.ftlab.drive.Blueprint;
import org.ftlab.drive.Ftl;
import org.ftlab.drive.catalog.Catalog;
import org.ftlab.drive.catalog.IdleKeys;
import org.ftlab.drive.catalog.KeyGroup;
import org.ftlab.drive.catalog.RunKeys;
import org.ftlab.drive.catalog.Selection;
import org.ftlab.flash.fault.Faults;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Medium;
import org.ftlab.flash.nand.StampMedium;
import org.ftlab.ftl.device.HostData;
import org.ftlab.ftl.mapping.cached.RamWork;
import org.ftlab.ftl.pool.WornOut;
import org.ftlab.host.hint.Hinting;
import org.ftlab.host.workload.Workloads;
import org.ftlab.lab.scale.Miniature;
import org.ftlab.lab.scale.Oversize;
import org.ftlab.settings.BadInputException;
import org.ftlab.timing.Host;
import org.ftlab.timing.Timing;
import org.ftlab.timing.Timings;
import org.jspecify.annotations.Nullable;

/** One simulation, checked and sized but not yet run. */
public final class Simulation {
  /** The version of the JSON result. */
  public static final int SCHEMA = 1;

  private final Blueprint blueprint;
  private final Settings settings;
  private final @Nullable Recording trace;
  private final Recording.@Nullable Replay replay;
  private final Hinting hinting;
  private final Script script;
  private final @Nullable Miniature miniature;
  private final List<Simulation> samples = new ArrayList<>();
  private final List<String> assumptions = new ArrayList<>();

  /** The erase count of each block at the end of a verified run, if that has lost anything. */
  private int @Nullable [] erasesAtLoss;

  /**
   * Prepares a run of a trace, or without one of a generated workload. With {@code capacity = auto}
   * this reads the trace.
   *
   * @throws BadInputException if the settings cannot work
   */
  public Simulation(Catalog catalog, Settings settings, @Nullable Recording trace) {
    this(catalog, settings, trace, 1);
  }

  /** Prepares a run of a device that is {@code share} of a whole drive. */
  private Simulation(Catalog catalog, Settings settings, @Nullable Recording trace, double share) {
    this.settings = settings;
    this.trace = trace;
    Selection selection = new Selection(catalog, settings);
    if (trace != null && settings.isSet(Workloads.KIND.choice())) {
      throw new BadInputException(
          "both a trace (" + trace.name() + ") and a workload are given. Leave one of them out.");
    }
    boolean auto = Blueprint.hasAutoCapacity(settings);
    replay = trace == null ? null : trace.replay(settings, auto);
    blueprint =
        replay != null && auto ? fit(selection, replay.neededBytes()) : Blueprint.of(selection);
    hinting = new Hinting(settings, replay);
    script = new Script(blueprint, replay, hinting, share);
    miniature = Miniature.of(blueprint, trace, replay).orElse(null);
    if (miniature == null) {
      Oversize.requireHeap(blueprint, extraHeapPerPage());
    } else {
      samples.addAll(
          miniature.prepare((small, input, part) -> new Simulation(catalog, small, input, part)));
    }
  }

  /** Returns the whole drive, also where a miniature of it is simulated. */
  public Blueprint blueprint() {
    return blueprint;
  }

  /**
   * After a verified run: returns whether the bit errors alone can account for all that it lost.
   */
  public boolean lostOnlyToBitErrors() {
    return samples.stream().allMatch(Simulation::lostOnlyToBitErrors)
        && (erasesAtLoss == null || Faults.defeatsCode(settings, blueprint.mapped(), erasesAtLoss));
  }

  /** Returns the Java heap that the run will take. */
  public long heapBytes() {
    return miniature == null ? blueprint.heapBytes(extraHeapPerPage()) : samples.get(0).heapBytes();
  }

  /** Returns what to tell the user beforehand, if the run will take more than a few minutes. */
  public Optional<String> longRunNotice() {
    return miniature == null
        ? Oversize.notice(blueprint, script.warmUp() + script.driveWrites().orElse(0.0))
        : Optional.empty();
  }

  /** Runs it, and returns the result in the shape of {@code run --json}. */
  public Report run(Progress progress) {
    return run(progress, null);
  }

  /**
   * Runs it, and writes a line for each counted request as it goes.
   *
   * @throws UncheckedIOException if the log cannot be written
   */
  public Report run(Progress progress, @Nullable OutputStream requestLog) {
    if (miniature != null) {
      return runSamples(miniature, progress, requestLog);
    }
    try {
      return execute(progress, requestLog);
    } catch (OutOfMemoryError e) {
      throw blueprint.outOfHeap(extraHeapPerPage());
    }
  }

  private Report runSamples(Miniature small, Progress progress, @Nullable OutputStream requestLog) {
    if (requestLog != null) {
      throw new BadInputException(
          "a request log lists the whole drive's requests, and a miniature serves only a sample."
              + " Leave out --request-log or --scale.");
    }
    List<Report> results = new ArrayList<>();
    for (Simulation sample : samples) {
      String which = "sample " + (results.size() + 1) + " of " + samples.size() + ", ";
      results.add(
          small.explaining(
              () -> sample.run((phase, done) -> progress.advanced(which + phase, done))));
    }
    Report report = small.enlarge(results, inForce());
    assumptions.forEach(report::assume);
    return report;
  }

  private Report execute(Progress progress, @Nullable OutputStream requestLog) {
    Geometry geometry = blueprint.geometry();
    Verifier verifier =
        settings.get(RunKeys.VERIFY)
            ? new Verifier(blueprint.hostPages(), geometry.pageSize())
            : null;
    Timing timing =
        Timings.create(
            settings,
            geometry,
            new Host(
                replay, blueprint.selection().needing(Trait.FORESIGHT).isPresent(), requestLog),
            blueprint.selection().needing(Trait.SIMULATION).isPresent()
                || RamWork.isCharged(settings));
    Medium medium = needsMedium() ? new StampMedium(geometry) : null;
    List<String> tenants = replay == null ? List.of() : replay.tenants();
    Ftl ftl = Ftl.simulate(blueprint, medium, timing::observe, script, tenants);
    Execution execution =
        new Execution(ftl, timing, verifier == null ? HostData.NONE : verifier, progress);
    Report report = new Report();
    try {
      if (script.play(execution)) {
        report.warn("the trace ended before drive-writes was reached. Raise --repeat.");
      }
    } catch (WornOut wornOut) {
      explain(wornOut, execution, report);
    }
    report.put("schema", SCHEMA);
    report.putValue("settings", inForce());
    execution.report(report);
    script.report(report);
    if (trace != null && replay != null) {
      report.putValue("trace.name", trace.name());
      replay.report(report);
    }
    assumptions.forEach(report::assume);
    if (settings.get(RunKeys.SCALE).isEmpty()) {
      report.assume("scale 1: a miniature that can be trusted would save no time");
    }
    hinting.report(report);
    warnOfIdleCleaning(ftl, report);
    warnOfIdleSettings(report);
    if (verifier != null) {
      verifier.finish(ftl.device(), report);
      if (report.count("verify.mismatches") > 0 || ftl.endedByBitErrors()) {
        erasesAtLoss = ftl.eraseCounts();
      }
    }
    return report;
  }

  private Blueprint fit(Selection selection, long neededBytes) {
    Blueprint fitted = Blueprint.holding(selection, neededBytes);
    String size = Units.size(fitted.capacity());
    if (fitted.sizing().containsKey("blocks")) {
      assumptions.add(
          "capacity "
              + size
              + ", as the trace needs, with the least spare space that the mapping"
              + " accepts, since the share given is too small");
    } else if (fitted.capacity() - neededBytes >= fitted.blockBytes()) {
      assumptions.add(
          "capacity "
              + size
              + ": the trace needs "
              + Units.size(neededBytes)
              + ", but the spare share of that is too few blocks for the mapping");
    } else {
      assumptions.add("capacity " + size + ", as the trace needs");
    }
    return fitted;
  }

  private boolean needsMedium() {
    return settings.get(RunKeys.VERIFY) || Faults.needMedium(settings);
  }

  private double extraHeapPerPage() {
    return (needsMedium() ? StampMedium.HEAP_BYTES_PER_PAGE : 0)
        + (settings.get(RunKeys.VERIFY) ? Verifier.HEAP_BYTES_PER_PAGE : 0);
  }

  private Map<String, String> inForce() {
    KeyGroup.Scope input = replay == null ? KeyGroup.Scope.GENERATED : KeyGroup.Scope.TRACE;
    Map<String, String> values =
        blueprint.inForce(Set.of(KeyGroup.Scope.DEVICE, KeyGroup.Scope.SIMULATION, input));
    values.putAll(hinting.inForce());
    values.put(RunKeys.SCALE.name(), miniature == null ? "1" : miniature.scale());
    values.put(RunKeys.WARM_UP.name(), Units.plain(script.warmUp()));
    script
        .driveWrites()
        .ifPresent(count -> values.put(RunKeys.DRIVE_WRITES.name(), Units.plain(count)));
    if (replay != null) {
      values.putAll(replay.detectedSettings());
    }
    return values;
  }

  private void explain(WornOut wornOut, Execution execution, Report report) {
    boolean byBitErrors = wornOut.reason() == WornOut.Reason.BIT_ERRORS;
    String strongerCode = "Raise --ecc-strength, or lower --bit-error-rate.";
    if (!execution.isMeasuring()) {
      throw new BadInputException(
          "the device wore out before counting began ("
              + wornOut.getMessage()
              + "). "
              + (byBitErrors
                  ? strongerCode
                  : "Raise --endurance or --over-provisioning, or lower --warm-up or the failure rates."),
          wornOut);
    }
    if (byBitErrors) {
      report.warn("bit errors ended the run (" + wornOut.getMessage() + "). " + strongerCode);
    } else if (settings.get(RunKeys.REPEAT) != RunKeys.UNTIL_WORN) {
      report.warn(
          "the device wore out, and the rest of the workload was not run. Raise --endurance or"
              + " --over-provisioning, or lower the failure rates.");
    }
  }

  private void warnOfIdleCleaning(Ftl ftl, Report report) {
    if (ftl.device().counts().pageWrites() == 0) {
      report.warn("cleaning never ran: nothing was written, so there is no write amplification.");
    } else if (ftl.flashCounts().erases() == 0) {
      report.warn(
          "cleaning never ran: the writes fitted into erased blocks, so this is not the write"
              + " amplification of a device in use. Use --precondition steady, or raise "
              + (replay == null ? "--drive-writes." : "--repeat."));
    }
  }

  private void warnOfIdleSettings(Report report) {
    Set<String> used = new HashSet<>(report.section("settings").keySet());
    blueprint
        .selection()
        .catalog()
        .keys()
        .forEach(
            (key, parameter) -> {
              // Naming a default changes nothing, whoever reads it.
              if (Blueprint.isSizingKey(key)
                  || parameter.defaultText().equals(settings.given().get(key))) {
                used.add(key);
              }
            });
    IdleKeys.warnings(settings, used, "run").forEach(report::warn);
    long passes = settings.get(RunKeys.REPEAT);
    if (replay == null && passes > 1 && passes < RunKeys.UNTIL_STEADY) {
      report.warn("repeat has no effect on a generated workload. Raise --drive-writes instead.");
    }
  }
}
