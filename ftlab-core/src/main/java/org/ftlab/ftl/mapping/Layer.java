package org.ftlab.ftl.mapping;

import org.ftlab.algorithm.Figures;

/** Stands in front of other pages, and passes on to them what it has no part in. */
public abstract class Layer implements PageIo {
  private final PageIo below;

  protected Layer(PageIo below) {
    this.below = below;
  }

  @Override
  public void flush() {
    below.flush();
  }

  @Override
  public void prefetch(long[] pages, int count) {
    below.prefetch(pages, count);
  }

  @Override
  public void sample(Figures figures) {
    below.sample(figures);
  }

  @Override
  public void startMeasuring() {
    below.startMeasuring();
  }

  @Override
  public void report(Figures figures) {
    below.report(figures);
  }
}
