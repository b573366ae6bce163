package org.ftlab.ftl.migration;

import org.ftlab.algorithm.Figures;
import org.ftlab.base.collect.IndexLists;
import org.ftlab.base.request.Hint;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Layer;
import org.ftlab.ftl.mapping.Overlay;
import org.ftlab.ftl.mapping.PageIo;
import org.ftlab.settings.Arguments;
import org.ftlab.settings.Parameter;

/**
 * Moves a page to the second tier, and trims it from the flash, once the host has neither read nor
 * written it for a set time. A host read or write brings it back. Time is host page writes.
 *
 * <p>Hu and Haas, "The Fundamental Limit of Flash Random Write Performance", IBM RZ 3771, 2010,
 * 5.4, assume that the cold data is known. This policy has to find out.
 */
final class ColdMigration extends Layer {
  static final Parameter<Double> AFTER =
      Parameter.number("after", 4, "capacities written while a page goes unused, before it leaves")
          .above("0");

  /** More than one, so that a backlog shrinks; few, so that no request pays for all of it. */
  private static final int MOST_MOVES_PER_WRITE = 2;

  /** A controller would keep two links and a time for each page. */
  private static final int RAM_BYTES_PER_PAGE = 3 * Integer.BYTES;

  private final PageIo flash;
  private final SecondTier tier;
  private final Page moving;
  private final Write outgoing = new Write();
  private final double idleLimit;

  /** The pages on the flash, the one that has gone unused for longest first. */
  private final IndexLists byLastUse;

  private final long[] usedAt;
  private long now;

  /** What is still to come of the run of writes that was announced. */
  private long runNext;

  private long runEnd;

  ColdMigration(MigrationContext context, Arguments arguments) {
    super(context.flash());
    int pages = Math.toIntExact(context.logicalPages());
    flash = context.flash();
    tier = new SecondTier(context, arguments);
    moving = context.newPage().get();
    idleLimit = arguments.get(AFTER) * pages;
    byLastUse = new IndexLists(pages, 1);
    usedAt = new long[pages];
  }

  @Override
  public void read(long page, Page into, Cause cause) {
    if (!tier.holds(page)) {
      flash.read(page, into, cause);
      if (cause == Cause.HOST && byLastUse.contains((int) page)) {
        used(page);
      }
      return;
    }
    tier.read(page, into);
    boolean aboutToBeWritten = page >= runNext && page < runEnd;
    if (cause == Cause.HOST && !aboutToBeWritten) {
      flash.beginWrite(outgoing.of(page, 1, Hint.NONE));
      write(page, into, Cause.MIGRATION);
    }
  }

  @Override
  public void beginWrite(Write write) {
    for (long moves = 0; moves < MOST_MOVES_PER_WRITE * write.pages() && hasColdPage(); moves++) {
      migrate(byLastUse.first(0));
    }
    runNext = write.firstPage();
    runEnd = write.endPage();
    flash.beginWrite(outgoing.of(write.firstPage(), write.pages(), write.hint()));
  }

  @Override
  public void write(long page, Page data, Cause cause) {
    flash.write(page, data, cause);
    tier.drop(page);
    now += cause == Cause.HOST ? 1 : 0;
    runNext += page == runNext ? 1 : 0;
    used(page);
  }

  @Override
  public void trim(long page) {
    flash.trim(page);
    tier.drop(page);
    byLastUse.remove((int) page);
  }

  @Override
  public PageIo overlay(PageIo readOnly) {
    return new Overlay(flash.overlay(readOnly), tier::holds, tier::read);
  }

  @Override
  public void startMeasuring() {
    flash.startMeasuring();
    tier.startMeasuring();
  }

  @Override
  public void report(Figures figures) {
    flash.report(figures);
    tier.report(figures);
    figures.put("ram.migration_bytes", (long) usedAt.length * RAM_BYTES_PER_PAGE);
    if (now < idleLimit) {
      figures.warn(
          "the run was too short for any page to migrate. Lower cold.after, or make it longer.");
    }
  }

  private void used(long page) {
    usedAt[(int) page] = now;
    byLastUse.moveToLast(0, (int) page);
  }

  private boolean hasColdPage() {
    return !byLastUse.isEmpty(0) && now - usedAt[byLastUse.first(0)] >= idleLimit;
  }

  /** A page that cannot be read stays where it is, so that the host still learns of the loss. */
  private void migrate(int page) {
    flash.read(page, moving, Cause.MIGRATION);
    byLastUse.remove(page);
    if (moving.health() != Page.Health.LOST) {
      tier.write(page, moving);
      flash.trim(page);
    }
  }
}
