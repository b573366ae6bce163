package org.ftlab.lab.scale;

import java.util.Optional;
import java.util.Set;
import org.ftlab.algorithm.Trait;
import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.base.keys.FlashShape;
import org.ftlab.base.keys.Settings;
import org.ftlab.drive.Blueprint;
import org.ftlab.flash.fault.Faults;
import org.ftlab.ftl.buffer.Buffers;
import org.ftlab.ftl.mapping.Cleaning;
import org.ftlab.ftl.mapping.Scheme;
import org.ftlab.ftl.mapping.page.PageStore;
import org.ftlab.ftl.mapping.page.StoreShape;
import org.ftlab.ftl.pool.BadBlockPolicy;

/**
 * Works out the flash of a miniature, so that cleaning has the same spare share to work with.
 *
 * <p>A large drive first loses lines, which changes nothing while there are plenty. Then the lines
 * get shorter, until one holds too few requests: greedy cleaning gains as if the spare share were
 * larger by 1/(2n), with n requests in a line. Past that, lines go again.
 *
 * <p>Some lines hold neither data nor garbage, as they are erased or being filled. Their number
 * does not shrink with the drive, so a miniature gets them on top of its share.
 */
final class Shrinking {
  /**
   * The flash of a miniature.
   *
   * @param pagesPerBlock the value of that key
   * @param lines its lines, on all dies
   * @param hostPages its capacity
   * @param share its capacity over the drive's
   * @param lineShare its line over the drive's
   */
  record Size(int pagesPerBlock, long lines, long hostPages, double share, double lineShare) {
    /** Returns its number of lines over the drive's, but for those that it gets on top. */
    double countShare() {
      return share / lineShare;
    }
  }

  /** The most by which shorter lines may seem to add to the spare space, as a share of it. */
  private static final double LINE_ERROR = 0.004;

  /** Spare lines that it takes for one line more or less not to matter. */
  private static final int SPARE_LINES = 128;

  /** And for each that is erased or open, since their mean number is only known roughly. */
  private static final int SPARE_LINES_PER_IDLE = 24;

  /** Lines of each die that a cached map must fill. Cleaning a few costs far less than many. */
  private static final int MAP_LINES = 32;

  /** What may be left of a number of lines once they are whole ones on each die. */
  private static final double ROUNDING = 0.95;

  private static final Set<String> PAGE_BUFFERS = Set.of("none", "lru", "cflru");

  private final Blueprint whole;
  private final Settings settings;
  private final FlashShape shape;
  private final double idleLines;

  /** Units in the lines that hold data or garbage, for each unit of capacity. */
  private final double workingRatio;

  private final double spareShare;
  private final int leastPagesPerBlock;

  /** Prepares for writes of about so many bytes each. */
  Shrinking(Blueprint whole, long requestBytes) {
    this.whole = whole;
    settings = whole.settings();
    shape = whole.geometry().shape();
    idleLines = idleLinesOfDie() * shape.groups();
    double working = workingLines(whole.mapped().blocks()) * shape.unitsPerLine();
    workingRatio = working / whole.hostPages();
    spareShare = Math.max(1, working - whole.flashPages()) / working;
    double requests = Math.max(1, requestBytes / (double) shape.unitSize());
    double leastUnits = 1 / (1.0 / shape.unitsPerLine() + 2 * LINE_ERROR * spareShare / requests);
    int least = Math.max(2 * shape.bits(), pagesPerBlock(leastUnits) + shape.bits());
    // Shorter lines change latency, which is not worth a small saving.
    boolean shortens = linesMayShorten() && 2 * least <= shape.pagesPerBlock();
    leastPagesPerBlock = shortens ? least : shape.pagesPerBlock();
  }

  /** Returns the bytes of the shortest line that any miniature has. */
  long leastLineBytes() {
    return shape.lineBytes() / shape.pagesPerBlock() * leastPagesPerBlock;
  }

  /** Returns the flash that comes closest to a share of the drive. */
  Size at(double share) {
    double units = whole.hostPages() * share * workingRatio;
    double lineUnits = Math.max(shape.unitsPerLine() * share, units / enoughLines());
    int pagesPerBlock = Math.max(leastPagesPerBlock, pagesPerBlock(lineUnits));
    double lineShare = pagesPerBlock / (double) shape.pagesPerBlock();
    double line = shape.unitsPerLine() * lineShare;
    int blocks = whole.mapped().blocks();
    double usableShare = (workingLines(blocks) + idleLines) / blocks;
    int groups = shape.groups();
    long lines =
        groups * Math.max(1, Math.round((units / line + idleLines) / usableShare / groups));
    long hostPages = Math.max(1, Math.round(workingLines((int) lines) * line / workingRatio));
    return new Size(
        pagesPerBlock, lines, hostPages, hostPages / (double) whole.hostPages(), lineShare);
  }

  /** Returns why a miniature has too few lines to be trusted, if it has. */
  Optional<String> doubt(Size size) {
    // One that keeps the number of lines also keeps whatever comes of having few.
    return size.lines() >= ROUNDING * Math.min(enoughLines(), whole.mapped().blocks())
        ? Optional.empty()
        : Optional.of(
            "the miniature has "
                + size.lines()
                + " blocks or lines, and this drive takes "
                + Math.min(Math.round(enoughLines()), whole.mapped().blocks())
                + " for a write amplification that can be trusted"
                + (cachesMap(whole) ? " with " + whole.selection().get(Scheme.KIND) : ""));
  }

  private double enoughLines() {
    double forSpare = Math.max(SPARE_LINES, SPARE_LINES_PER_IDLE * idleLines) / spareShare;
    double entriesPerPage = shape.unitSize() / (double) Integer.BYTES;
    double forMap = MAP_LINES * entriesPerPage * shape.groups() / (1 - spareShare);
    return cachesMap(whole) ? Math.max(forSpare, forMap) : forSpare;
  }

  /** Rounds a line down to whole programs on each die. */
  private int pagesPerBlock(double lineUnits) {
    double programs = lineUnits / shape.lineDies() / shape.unitsPerProgram();
    return (int) Math.min(shape.pagesPerBlock(), Math.floor(programs + 1e-9) * shape.bits());
  }

  /** They may not where something works on whole blocks, or where each program may end one. */
  private boolean linesMayShorten() {
    return cleans(whole) && !buffersBlocks(whole) && settings.get(Faults.PROGRAM_FAILURES) == 0;
  }

  private double workingLines(int lines) {
    int lost =
        Math.max(Faults.factoryBadCount(settings, lines), BadBlockPolicy.reserve(settings, lines));
    long pooled = (long) shape.groups() * BadBlockPolicy.freePool(settings, lines, shape.groups());
    return lines - lost - pooled - idleLines;
  }

  /**
   * Returns the mean number of lines that are erased or still to be filled, as a victim is picked.
   */
  private double idleLinesOfDie() {
    if (!cleans(whole)) {
      return 1;
    }
    StoreShape store = new StoreShape(whole.layout(), cachesMap(whole) ? 1 : 0);
    double open = store.opensOnDemand() ? (1 + store.streams()) / 2.0 : store.streams();
    Cleaning cleaning = Cleaning.of(settings);
    return store.keptFree()
        + (open - 1) / 2
        + (cleaning.paced() ? PageStore.PACED_LEAD : (cleaning.batch() - 1) / 2.0);
  }

  static boolean cleans(Blueprint device) {
    return device.selection().get(Scheme.KIND).offers().contains(Trait.CLEANING);
  }

  static boolean buffersBlocks(Blueprint device) {
    return !PAGE_BUFFERS.contains(device.selection().get(Buffers.KIND).name());
  }

  static boolean cachesMap(Blueprint device) {
    return device.selection().get(Scheme.KIND).sharedKeys().stream()
        .anyMatch(key -> key.name().equals("ram"));
  }

  /** Returns settings with this flash in place of the drive's. */
  Settings apply(Size size) {
    return settings
        .without(DeviceKeys.OVER_PROVISIONING.name())
        .without(DeviceKeys.UTILIZATION.name())
        .with(DeviceKeys.PAGES_PER_BLOCK.name(), Integer.toString(size.pagesPerBlock()))
        .with(DeviceKeys.BLOCKS.name(), Long.toString(size.lines()))
        .with(DeviceKeys.CAPACITY.name(), Long.toString(size.hostPages() * shape.unitSize()));
  }
}
