package org.ftlab.ftl.mapping.page;

import java.util.function.LongSupplier;
import org.ftlab.algorithm.Figures;
import org.ftlab.algorithm.Measured;
import org.ftlab.flash.nand.Geometry;

/**
 * Tells when padding is using up what cleaning gains, so that a write might wait for ever.
 *
 * <p>Without capacitors, opening a block pads the programs that its erase still waits for. Where a
 * program is most of a block, that can cost more than a victim frees. Every open program may be
 * padded once between two writes. Once further padding is more than half of the gain, the {@link
 * Cleaner} avoids it until the next write: all copies share one stream, and the next victim fills
 * the program that the last one left open.
 */
final class Headway implements Measured {
  private static final int NONE = -1;

  private final LongSupplier clock;
  private final long allowance;

  /** The write that waits. The next four fields start afresh with each. */
  private long write;

  private long padded;
  private long gained;
  private boolean lost;
  private int sharedStream = NONE;
  private boolean steppedIn;

  Headway(StoreShape shape, Geometry geometry, LongSupplier clock) {
    this.clock = clock;
    allowance = (long) geometry.dies() * shape.streams() * geometry.pagesPerProgram();
  }

  /** Notes padding that cleaning has caused. That of a flush is not its fault. */
  void padded(long pages) {
    catchUp();
    padded += pages;
    lost |= 2 * (padded - allowance) > gained;
    steppedIn |= lost;
  }

  /** Notes a victim with so many pages to reclaim. */
  void gained(int pages) {
    catchUp();
    gained += pages;
  }

  /** Returns whether padding must be avoided now. */
  boolean isLost() {
    catchUp();
    return lost;
  }

  /** Returns the stream for all copies meanwhile: the first that was wanted. */
  int sharedStream(int wanted) {
    sharedStream = sharedStream == NONE ? wanted : sharedStream;
    return sharedStream;
  }

  @Override
  public void startMeasuring() {
    steppedIn = false;
  }

  @Override
  public void report(Figures figures) {
    if (steppedIn) {
      figures.warn(
          "padding used up what cleaning gained, so at times cleaning put all copies in one stream. Raise --pages-per-block or --over-provisioning, or use --power-loss-protection on.");
    }
  }

  private void catchUp() {
    if (write != clock.getAsLong()) {
      write = clock.getAsLong();
      padded = gained = 0;
      lost = false;
      sharedStream = NONE;
    }
  }
}
