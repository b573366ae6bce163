package org.ftlab.ftl.mapping.cached;

import org.ftlab.algorithm.MapLayout;
import org.ftlab.ftl.mapping.Layout;

/** A device's layout as an exported mapping sees it, when it plans and when it runs. */
class ShownLayout implements MapLayout {
  private final Layout layout;

  ShownLayout(Layout layout) {
    this.layout = layout;
  }

  @Override
  public final long pages() {
    return layout.logicalPages();
  }

  @Override
  public final int pagesPerBlock() {
    return layout.pagesPerBlock();
  }

  @Override
  public final int wordsPerPage() {
    return Budget.entriesPerPage(layout);
  }

  @Override
  public final int dies() {
    return layout.dies();
  }
}
