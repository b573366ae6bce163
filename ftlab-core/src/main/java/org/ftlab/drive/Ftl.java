package org.ftlab.drive;

import java.util.List;
import java.util.Map;
import java.util.function.LongToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ftlab.algorithm.Kind;
import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.base.keys.FlashShape;
import org.ftlab.base.keys.Seeds;
import org.ftlab.base.keys.Settings;
import org.ftlab.base.request.Hint;
import org.ftlab.base.result.Report;
import org.ftlab.drive.catalog.Selection;
import org.ftlab.flash.fault.Faults;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.DieCounts;
import org.ftlab.flash.nand.FlashCounts;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Medium;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.PackedNand;
import org.ftlab.flash.nand.SideDevice;
import org.ftlab.flash.nand.StrictNand;
import org.ftlab.flash.nand.WaitingUnits;
import org.ftlab.ftl.buffer.BufferContext;
import org.ftlab.ftl.buffer.Buffers;
import org.ftlab.ftl.device.Device;
import org.ftlab.ftl.device.Ledger;
import org.ftlab.ftl.mapping.Cleaning;
import org.ftlab.ftl.mapping.Foresight;
import org.ftlab.ftl.mapping.FoundPages;
import org.ftlab.ftl.mapping.Mapping;
import org.ftlab.ftl.mapping.PageIo;
import org.ftlab.ftl.mapping.Parts;
import org.ftlab.ftl.mapping.cached.RamWork;
import org.ftlab.ftl.migration.FlashCache;
import org.ftlab.ftl.migration.MigrationContext;
import org.ftlab.ftl.migration.Migrations;
import org.ftlab.ftl.placement.Placements;
import org.ftlab.ftl.pool.BlockPool;
import org.ftlab.ftl.pool.WornOut;
import org.ftlab.ftl.recovery.Scan;
import org.ftlab.ftl.recovery.ScannedPages;
import org.ftlab.ftl.recovery.TrimJournal;
import org.ftlab.ftl.recovery.VolatileTrims;
import org.ftlab.ftl.slc.SlcCache;
import org.ftlab.host.hint.HintSource;
import org.ftlab.timing.BusyTime;
import org.jspecify.annotations.Nullable;

/** A mounted FTL: every layer from the device down to the flash. */
public final class Ftl {
  private final Blueprint blueprint;
  private final @Nullable Medium medium;
  private final StrictNand flash;
  private final @Nullable PackedNand packed;
  private final BlockPool pool;
  private final Mapping mapping;
  private final @Nullable SlcCache slc;
  private final PageIo top;
  private final Device device;
  private final Ledger ledger;
  private final int lostBitmaps;
  private final @Nullable FlashCache cache;
  private LongToIntFunction temperatures = offset -> Hint.NO_TEMPERATURE;

  private Ftl(
      Blueprint blueprint,
      @Nullable Medium bare,
      UnaryOperator<Nand> observer,
      Foresight future,
      List<String> tenants) {
    this.blueprint = blueprint;
    Selection selection = blueprint.selection();
    Settings settings = blueprint.settings();
    Geometry geometry = blueprint.geometry();
    boolean isVolatile = geometry.pagesPerProgram() > 1 && !settings.get(FlashShape.PROTECTED);
    WaitingUnits ram = bare != null && isVolatile ? new WaitingUnits(bare) : null;
    medium =
        bare == null
            ? null
            : Faults.inject(settings, geometry, blueprint.mapped(), ram == null ? bare : ram);
    flash = new StrictNand(geometry, settings.get(DeviceKeys.PROGRAM_ORDER), medium);
    Scan scan = bare == null || bare.isNew() ? null : scan();
    if (scan == null) {
      Faults.markFactoryBad(settings, blueprint.mapped().blocks(), flash);
    }
    FoundPages found = scan == null ? FoundPages.NOTHING : scan;
    lostBitmaps = scan == null ? 0 : scan.lostBitmaps();
    packed =
        geometry.shape().isPlain()
            ? null
            : new PackedNand(flash, blueprint.mapped(), isVolatile, ram);
    Nand observed = observer.apply(packed == null ? flash : packed);
    ledger =
        new Ledger(geometry.pageSize(), blueprint.hostPages(), tenants, listedHandles(settings));
    Nand charged = ledger.watch(observed, this::hostPageOf);
    pool =
        new BlockPool(
            charged, blueprint.badBlockPolicy(), block -> found.programmedUpTo(block) > 0);
    SideDevice clock = observed instanceof SideDevice timed ? timed : (time, hostWaits) -> {};
    Mapping opened = openMapping(scan, hideBehindCache(Migrations.hide(future, settings)), clock);
    slc =
        blueprint.cache().isOn() && !pool.isWornOut()
            ? new SlcCache(opened, pool, charged, blueprint.cache())
            : null;
    if (slc != null) {
      slc.adopt(found, blueprint.layout().logicalPages());
    }
    mapping = slc == null ? opened : slc;

    PageIo tiered =
        selection.create(
            Migrations.KIND,
            new MigrationContext(
                rememberingTrims(scan), blueprint.hostPages(), flash::newPage, clock));
    cache = tiered instanceof FlashCache slots ? slots : null;
    top =
        selection.create(
            Buffers.KIND,
            new BufferContext(tiered, geometry, blueprint.hostPages(), flash::newPage));
    device = new Device(top, pool, blueprint.hostPages(), ledger, this::readOnlyView);
    observed.sync();
  }

  /** Mounts a medium, new or used, recovering from whatever interrupted it. */
  public static Ftl mount(Blueprint blueprint, Medium medium) {
    return new Ftl(blueprint, medium, nand -> nand, Foresight.NONE, List.of());
  }

  /**
   * Starts an FTL for a simulation.
   *
   * @param medium null to count only
   * @param observer may wrap the flash, to time it
   */
  public static Ftl simulate(
      Blueprint blueprint,
      @Nullable Medium medium,
      UnaryOperator<Nand> observer,
      Foresight future) {
    return simulate(blueprint, medium, observer, future, List.of());
  }

  /** Starts an FTL for a simulation whose result lists the tenants of these names. */
  public static Ftl simulate(
      Blueprint blueprint,
      @Nullable Medium medium,
      UnaryOperator<Nand> observer,
      Foresight future,
      List<String> tenants) {
    return new Ftl(blueprint, medium, observer, future, tenants);
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  public Device device() {
    return device;
  }

  public Mapping mapping() {
    return mapping;
  }

  public BlockPool pool() {
    return pool;
  }

  public FlashCounts flashCounts() {
    return flash.counts();
  }

  public DieCounts dieCounts() {
    return packed == null ? DieCounts.of(flash.counts()) : packed.counts();
  }

  /** Returns the erase count of each block, with the SLC cache's own after the mapping's. */
  public int[] eraseCounts() {
    return IntStream.range(0, flash.geometry().blocks()).map(flash::eraseCount).toArray();
  }

  /** Returns whether bit errors, and not lost blocks, have turned the device read-only. */
  public boolean endedByBitErrors() {
    return pool.reason() == WornOut.Reason.BIT_ERRORS;
  }

  /** Lets the algorithms ask the host how hot the data at a byte offset is now. */
  public void consult(LongToIntFunction temperatures) {
    this.temperatures = temperatures;
  }

  /** Sets whether writes pass the SLC cache by, so that preparing a device leaves it empty. */
  public void bypassCache(boolean bypassed) {
    if (slc != null) {
      slc.bypass(bypassed);
    }
  }

  /** Forgets the counts so far. Wear is not forgotten. */
  public void startMeasuring() {
    device.startMeasuring();
    top.startMeasuring();
    pool.startMeasuring();
    flash.counts().startMeasuring();
    if (packed != null) {
      packed.startMeasuring();
    }
    if (medium != null) {
      medium.startMeasuring();
    }
  }

  /** Adds the figures of every layer. */
  public void report(Report report) {
    report.put(
        "write_amplification", flash.counts().programs() / (double) device.counts().pageWrites());
    report.put(
        "byte_amplification",
        flash.counts().programs()
            * (double) blueprint.geometry().pageSize()
            / device.counts().bytesWritten());
    blueprint.report(report);
    device.report(report);
    flash.counts().report(report);
    ledger.report(device.counts(), flash.counts().programs(), report);
    top.report(report);
    WearFigures.report(packed == null ? flash : packed, report);
    pool.report(report);
    if (medium != null) {
      medium.report(report);
    }
    BusyTime.report(blueprint.settings(), dieCounts(), device.counts().requests(), report);
    RamWork.addToBusyTime(report, device.counts().requests());
    if (lostBitmaps > 0) {
      report.warn(
          lostBitmaps
              + " pages of the record of trims are uncorrectable: trimmed pages in their"
              + " ranges may show old contents. Trim them again.");
    }
  }

  private Foresight hideBehindCache(Foresight future) {
    return blueprint.cache().isOn()
        ? Foresight.hidden(
            "an offline algorithm must know every write in advance, and an SLC cache delays and absorbs them. Use --slc-cache 0 --slc-dynamic 0.")
        : future;
  }

  private static int listedHandles(Settings settings) {
    if (Placements.isFdp(settings)) {
      return Placements.handles(settings);
    }
    return HintSource.of(settings) == HintSource.NONE ? 0 : Hint.HANDLES;
  }

  /** Returns the host's page that one of the mapping's stands for, or a negative number. */
  private long hostPageOf(long page) {
    return cache == null ? page : cache.hostPageOf(page);
  }

  private int temperatureOf(long page) {
    long hostPage = hostPageOf(page);
    return hostPage < 0
        ? Hint.NO_TEMPERATURE
        : temperatures.applyAsInt(hostPage * blueprint.geometry().pageSize());
  }

  private PageIo rememberingTrims(@Nullable Scan scan) {
    if (blueprint.settings().get(TrimJournal.DURABLE)) {
      return new TrimJournal(
          mapping, pool.nand(), blueprint.flashPages(), scan == null ? Map.of() : scan.trims());
    }
    return medium == null ? mapping : new VolatileTrims(mapping, blueprint.flashPages());
  }

  private Mapping openMapping(@Nullable Scan scan, Foresight future, SideDevice clock) {
    Selection selection = blueprint.selection();
    if (scan != null && pool.isWornOut()) {
      return new ScannedPages(flash, scan);
    }
    try {
      for (int block = 0; scan != null && block < pool.geometry().blocks(); block++) {
        if (scan.isGarbage(block)) {
          pool.release(block, Cause.METADATA);
        }
      }
      Mapping opened =
          blueprint
              .scheme()
              .open(
                  new Parts(
                      pool,
                      scan == null ? FoundPages.NOTHING : scan.within(pool.geometry()),
                      blocks -> selection.create(Kind.VICTIM, blocks),
                      pages -> selection.create(Kind.PLACEMENT, pages),
                      Buffers.hide(future, selection.get(Buffers.KIND)),
                      this::temperatureOf,
                      Seeds.random(blueprint.settings(), "mapping"),
                      Cleaning.of(blueprint.settings()),
                      clock));
      WearView view =
          new WearView(
              pool,
              opened,
              blueprint.layout().logicalPages(),
              this::temperatureOf,
              Seeds.random(blueprint.settings(), "wear"));
      if (!selection.isDefault(Kind.ALLOCATOR) || !selection.isDefault(Kind.WEAR)) {
        pool.govern(selection.create(Kind.ALLOCATOR, view), selection.create(Kind.WEAR, view));
      }
      return opened;
    } catch (WornOut duringRecovery) {
      pool.giveUp(duringRecovery.reason());
      return readOnlyView();
    }
  }

  /** No request causes a scan, and flash that only counts has none: it is not among the figures. */
  private Scan scan() {
    return flash
        .counts()
        .withoutReads(
            () -> new Scan(flash, blueprint.flashPages(), blueprint.layout().logicalPages()));
  }

  private ScannedPages readOnlyView() {
    return new ScannedPages(flash, medium == null ? FoundPages.NOTHING : scan());
  }
}
