package org.ftlab.ftl.mapping.cached;

import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.pool.WornOut;

/**
 * Reads the pages of a map from flash that makes errors, and says when that has become hopeless.
 */
final class MapReads {
  /** Reads of one page before it counts as lost, since most bit errors come and go. */
  private static final int ATTEMPTS = 3;

  /** Scans for lost pages that are always allowed. More must be earned by reads that went well. */
  private static final int FREE_SCANS = 64;

  private final Nand nand;
  private long count;
  private long losses;

  MapReads(Nand nand) {
    this.nand = nand;
  }

  /** Returns the pages that were read, however many attempts each took. */
  long count() {
    return count;
  }

  /**
   * Reads a page, and returns whether it read so badly that it should be written again. If it is
   * lost, the caller finds its contents by a scan.
   *
   * @throws WornOut if there are too many of those scans
   */
  boolean read(long physical, Page into) {
    int failed = 0;
    do {
      nand.read(physical, into, Cause.TRANSLATION);
    } while (into.health() == Page.Health.LOST && ++failed < ATTEMPTS);
    count++;
    if (failed == ATTEMPTS && ++losses > FREE_SCANS * (1 + count / nand.geometry().pages())) {
      throw new WornOut(WornOut.Reason.BIT_ERRORS);
    }
    return failed > 0 || into.health() != Page.Health.SOUND;
  }
}
