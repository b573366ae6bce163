package org.ftlab.ftl.pool;

/** The device cannot go on. What is on the flash can be read, but nothing more written. */
public final class WornOut extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why a device stops. */
  public enum Reason {
    BLOCKS("its spare blocks have run out"),
    BIT_ERRORS("its translation pages keep reading as uncorrectable"),
    /** An image records that it has stopped, but not why. */
    EARLIER("its spare blocks or its ECC gave out before it was last closed");

    private final String words;

    Reason(String words) {
      this.words = words;
    }
  }

  private final Reason reason;

  /** Reports that the spare blocks have run out. */
  public WornOut(String message) {
    this(Reason.BLOCKS, message);
  }

  /** Reports a reason, in its own words. */
  public WornOut(Reason reason) {
    this(reason, reason.words);
  }

  private WornOut(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Returns the answer to a write, once the device has stopped. */
  public static WornOut refusal(Reason reason, int badBlocks) {
    return new WornOut(
        reason, "the device is read-only: " + reason.words + ", with " + badBlocks + " blocks bad");
  }

  public Reason reason() {
    return reason;
  }
}
