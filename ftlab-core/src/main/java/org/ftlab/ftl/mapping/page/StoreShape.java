package org.ftlab.ftl.mapping.page;

import org.ftlab.ftl.mapping.Layout;

/**
 * What a scheme asks of the store beyond the logical pages.
 *
 * @param layout the device
 * @param ownPages pages of the scheme's own, tagged from {@code layout.logicalPages()} on. They
 *     have one more stream to themselves, the last, and a mount treats them as garbage.
 * @param stalePages the most old versions that the scheme has yet to invalidate
 */
public record StoreShape(Layout layout, long ownPages, long stalePages) {
  /** Is for a scheme that invalidates at once. */
  public StoreShape(Layout layout, long ownPages) {
    this(layout, ownPages, 0);
  }

  /** Asks for nothing but the logical pages. */
  public StoreShape(Layout layout) {
    this(layout, 0);
  }

  /** Returns the number of frontiers on each die. */
  public int streams() {
    return layout.streams() + (ownPages > 0 ? 1 : 0);
  }

  /** Returns whether the placement's streams are opened as they are used. */
  public boolean opensOnDemand() {
    return layout.reservedBlocks() < layout.streams();
  }

  /** Returns the frontiers on each die for which there must be room. */
  int leastStreams() {
    return (opensOnDemand() ? 1 : layout.streams()) + (ownPages > 0 ? 1 : 0);
  }

  /** Returns the stream of the scheme's own pages. */
  public int ownStream() {
    return layout.streams();
  }

  /**
   * Returns the blocks that each die keeps free: those that one victim may open for data and for
   * the scheme's own pages, which may take one more between two cleanings.
   */
  public int keptFree() {
    return layout.reservedBlocks() + (ownPages > 0 ? 2 : 0);
  }

  /** Returns the fewest blocks that leave a block's worth to reclaim on each die. */
  public long leastBlocks() {
    long stripe = (long) layout.pagesPerBlock() * layout.dies();
    long filled = (layout.logicalPages() + ownPages + stalePages + stripe - 1) / stripe;
    return (filled + leastStreams() + keptFree()) * layout.dies();
  }
}
