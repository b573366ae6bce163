package org.ftlab.ftl.mapping.cached;

import org.ftlab.ftl.mapping.Parts;

/** A joint mapping that buffers every write, however long, and evicts the least recently used. */
abstract class LruJointMapping extends JointMapping {
  protected final int frameBytes;
  private final Recency buffered;
  private int bufferFrames = 1;

  LruJointMapping(Budget budget, Parts parts) {
    super(budget, parts, budget.cacheBytes() / Budget.frameBytes(budget.layout()));
    frameBytes = Budget.frameBytes(budget.layout());
    buffered = new Recency(frames.capacity());
  }

  /** A page is about to be evicted to make room. */
  protected void evicting(int page) {}

  /** Returns the most pages that the buffer may hold now. */
  protected final int bufferFrames() {
    return bufferFrames;
  }

  /** Sets that, to at least one. */
  protected final void resizeBuffer(int most) {
    bufferFrames = most;
    shrinkTo(most);
  }

  @Override
  protected final boolean isSequential(long pages) {
    return false;
  }

  @Override
  protected final void used(int frame) {
    buffered.use(frame);
  }

  @Override
  protected final int admit(int page) {
    shrinkTo(bufferFrames - 1);
    int frame = frames.take(page);
    buffered.use(frame);
    return frame;
  }

  @Override
  protected final void forget(int frame) {
    buffered.remove(frame);
  }

  @Override
  protected final void prepareWriteBack(int page) {
    lookUp(page);
  }

  private void shrinkTo(int most) {
    while (frames.held() > most) {
      work.scan(frames.held());
      evicting(pageOf(buffered.oldest()));
      evict(buffered.oldest());
    }
  }
}
