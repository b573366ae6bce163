package org.ftlab.ftl.recovery;

import org.ftlab.base.collect.Bits;
import org.ftlab.base.request.Write;
import org.ftlab.flash.nand.Cause;
import org.ftlab.flash.nand.Page;
import org.ftlab.ftl.mapping.Layer;
import org.ftlab.ftl.mapping.Mapping;
import org.ftlab.ftl.mapping.Overlay;
import org.ftlab.ftl.mapping.PageIo;

/**
 * Passes trims on at once, and remembers them in RAM alone. A device that turns read-only is read
 * from a scan, which would otherwise find the old versions of its trimmed pages.
 */
public final class VolatileTrims extends Layer {
  private final Mapping mapping;
  private final Bits trimmed;

  /** Creates the record for a mapping of so many pages. */
  public VolatileTrims(Mapping mapping, long hostPages) {
    super(mapping);
    this.mapping = mapping;
    trimmed = new Bits(hostPages);
  }

  @Override
  public void read(long page, Page into, Cause cause) {
    mapping.read(page, into, cause);
  }

  @Override
  public void beginWrite(Write write) {
    mapping.beginWrite(write);
  }

  @Override
  public void write(long page, Page data, Cause cause) {
    mapping.write(page, data, cause);
    trimmed.clear(page);
  }

  @Override
  public void trim(long page) {
    trimmed.set(page);
    mapping.trim(page);
  }

  /** Nothing is promised of these trims after a mount, so a flush does not fail for them. */
  @Override
  public boolean holdsChanges() {
    return mapping.holdsChanges();
  }

  @Override
  public PageIo overlay(PageIo flash) {
    return new Overlay(mapping.overlay(flash), trimmed::get, (page, into) -> into.clear());
  }
}
