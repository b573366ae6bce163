package org.ftlab.drive;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.ftlab.base.collect.PageTable;
import org.ftlab.base.keys.DeviceKeys;
import org.ftlab.base.keys.Settings;
import org.ftlab.base.result.Report;
import org.ftlab.base.text.Units;
import org.ftlab.drive.catalog.Catalog;
import org.ftlab.drive.catalog.KeyGroup;
import org.ftlab.drive.catalog.Selection;
import org.ftlab.flash.ecc.Codewords;
import org.ftlab.flash.fault.Faults;
import org.ftlab.flash.image.Backlog;
import org.ftlab.flash.image.FileStorage;
import org.ftlab.flash.image.ImageHeader;
import org.ftlab.flash.image.ImageMedium;
import org.ftlab.flash.image.MemoryStorage;
import org.ftlab.flash.image.Regions;
import org.ftlab.flash.image.Storage;
import org.ftlab.flash.nand.Geometry;
import org.ftlab.flash.nand.Medium;
import org.ftlab.flash.nand.Nand;
import org.ftlab.flash.nand.Page;
import org.ftlab.flash.nand.Spare;
import org.ftlab.flash.nand.StrictNand;
import org.ftlab.ftl.mapping.Foresight;
import org.ftlab.ftl.pool.WornOut;
import org.ftlab.ftl.recovery.Scan;
import org.ftlab.ftl.recovery.TrimJournal;
import org.ftlab.settings.BadInputException;

/**
 * A real device's flash, open but not yet mounted.
 *
 * @param name what messages call it
 * @param blueprint the device that it was made for
 * @param storage its bytes
 * @param medium those bytes as flash
 */
public record StoredDisk(String name, Blueprint blueprint, Backlog storage, ImageMedium medium)
    implements Closeable {
  /** What the medium and a mount's scan take for each page. */
  private static final double HEAP_BYTES_PER_PAGE = 13;

  /**
   * Makes a new image file, and describes it. A refusal or failure leaves no file, and one that
   * exists untouched.
   */
  public static Report create(Path path, Catalog catalog, Settings settings) throws IOException {
    Blueprint blueprint = plan(catalog, settings, 0);
    byte[] header = header(blueprint).toBytes();
    // Some algorithms can refuse their parameters only as they start.
    Ftl.simulate(blueprint, null, nand -> nand, Foresight.NONE);
    try {
      Files.createFile(path);
    } catch (FileAlreadyExistsException e) {
      throw new FileAlreadyExistsException(
          path.toString(),
          null,
          "the file exists, and is left as it is. Choose another name, or remove it first.");
    }
    boolean made = false;
    try (FileStorage file = FileStorage.open(path, true)) {
      file.setLength(regions(blueprint).length());
      Faults.markFactoryBad(
          blueprint.settings(),
          blueprint.mapped().blocks(),
          flash(blueprint, newMedium(blueprint, file)));
      // Only now does the header make the file an image.
      file.write(0, header, 0, header.length);
      file.sync();
      FileStorage.syncName(path);
      made = true;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      if (!made) {
        Files.deleteIfExists(path);
      }
    }
    return describe(blueprint);
  }

  /** Begins a result with a real device's settings and size. */
  public static Report describe(Blueprint blueprint) {
    Report report = new Report();
    report.put("schema", 1);
    report.putValue("settings", blueprint.inForce(Set.of(KeyGroup.Scope.DEVICE)));
    blueprint.report(report);
    return report;
  }

  /** Opens and locks an image file, and changes nothing in it. */
  public static StoredDisk open(Path path, Catalog catalog, boolean writable) throws IOException {
    FileStorage file = FileStorage.open(path, writable);
    boolean opened = false;
    try {
      StoredDisk image = open(path.toString(), file, file.length(), catalog);
      opened = true;
      return image;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } finally {
      if (!opened) {
        file.close();
      }
    }
  }

  /** Opens an image that is {@code length} bytes of any storage. */
  public static StoredDisk open(String name, Storage bytes, long length, Catalog catalog)
      throws IOException {
    byte[] start = new byte[(int) Math.min(length, ImageHeader.LENGTH)];
    bytes.read(0, start, 0, start.length);
    ImageHeader header = ImageHeader.parse(start, name);
    Blueprint blueprint;
    try {
      blueprint = plan(catalog, header.settings(), 0);
    } catch (BadInputException e) {
      throw new IOException(
          name
              + " cannot be opened with the settings that it holds; it may need a plugin or a newer ftlab: "
              + e.getMessage(),
          e);
    }
    if (!header.hasShapeOf(header(blueprint))) {
      throw ImageHeader.damaged(name, "its geometry is not that of its settings");
    }
    long needed = regions(blueprint, header.version()).length();
    if (length < needed) {
      throw new IOException(
          name
              + " is truncated: it has "
              + Units.count(length)
              + " of its "
              + Units.count(needed)
              + " bytes. Restore it from a copy.");
    }
    Backlog backlog = new Backlog(bytes);
    return new StoredDisk(name, blueprint, backlog, medium(blueprint, backlog, header.version()));
  }

  /** Makes new flash on the heap. */
  public static StoredDisk inMemory(Catalog catalog, Settings settings) {
    Blueprint blueprint = plan(catalog, settings, 1);
    Backlog bytes = new Backlog(new MemoryStorage());
    return new StoredDisk("the device", blueprint, bytes, newMedium(blueprint, bytes));
  }

  /** Sizes a real device with so many copies of its flash on the heap, or refuses it. */
  public static Blueprint plan(Catalog catalog, Settings settings, int copiesOnHeap) {
    Selection selection = new Selection(catalog, settings);
    selection.requireRealDevice();
    if (!settings.get(TrimJournal.DURABLE)) {
      throw new BadInputException(
          "durable-trims = off is for simulation only, because a restart would bring trimmed pages back. Leave it out of a real device.");
    }
    Blueprint blueprint = Blueprint.of(selection);
    Codewords codewords = Codewords.of(settings);
    blueprint.requireHeap(
        HEAP_BYTES_PER_PAGE + copiesOnHeap * (double) (codewords.length() + codewords.tagLength()));
    return blueprint;
  }

  /** Returns where things lie in a new image of a device. */
  public static Regions regions(Blueprint blueprint) {
    return regions(blueprint, ImageHeader.VERSION);
  }

  /** Returns where things lie in an image of any version. */
  public static Regions regions(Blueprint blueprint, int version) {
    return new Regions(blueprint.geometry(), Codewords.of(blueprint.settings()), version);
  }

  /** Makes storage that is all zeros into a device's new flash. */
  public static ImageMedium newMedium(Blueprint blueprint, Storage bytes) {
    ImageMedium.format(bytes, regions(blueprint));
    return medium(blueprint, bytes);
  }

  /** Returns the bytes as a device's flash, with the bit errors that its settings ask for. */
  public static ImageMedium medium(Blueprint blueprint, Storage bytes) {
    return medium(blueprint, bytes, ImageHeader.VERSION);
  }

  /** Does the same for an image of any version. */
  public static ImageMedium medium(Blueprint blueprint, Storage bytes, int version) {
    return new ImageMedium(
        bytes, regions(blueprint, version), Faults.noise(blueprint.settings(), blueprint.mapped()));
  }

  /**
   * Mounts the flash, recovering from whatever interrupted it.
   *
   * @throws IOException if it is so damaged that a read might return an older version unnoticed
   */
  public Ftl mount() throws IOException {
    try {
      if (medium.namelessPages() == 0) {
        medium.sync(); // Until then, the host's cache may show pages that it is about to drop.
      }
      List<String> doubts = doubts();
      if (!doubts.isEmpty()) {
        throw new IOException(
            name
                + " is damaged: "
                + String.join(" ", doubts)
                + " Restore it from a copy, or accept that with 'ftlab image check --accept-loss'.");
      }
      medium.startMeasuring();
      Ftl ftl = Ftl.mount(blueprint, medium);
      if (medium.isReadOnly()) {
        ftl.pool().giveUp(WornOut.Reason.EARLIER);
      }
      return ftl;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /**
   * Returns why reads might give older versions with no error, which is nothing in a usable image.
   */
  public List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    if (medium.namelessPages() > 0) {
      doubts.add(
          medium.namelessPages()
              + " pages have lost their addresses, so as many pages of the disk may read as older versions.");
    }
    int lostTrims = lostTrimRecords().size();
    if (lostTrims > 0) {
      doubts.add(
          lostTrims
              + " pages of the record of trims are uncorrectable, so trimmed pages may read as they did before.");
    }
    return doubts;
  }

  /** Gives up the pages that are behind those doubts, so that the image can be mounted. */
  public void acceptLoss() throws IOException {
    medium.forgetNamelessPages();
    // An earlier record takes the place of a lost one, and is right about the trims that it knows.
    for (LongList lost = lostTrimRecords(); !lost.isEmpty(); lost = lostTrimRecords()) {
      lost.forEach(medium::forget);
    }
    medium.checkpoint();
    storage.catchUp();
  }

  /** Begins a result, with warnings of the damage that was found when the image was opened. */
  public Report describe() {
    Report report = describe(blueprint);

    if (medium.damagedBlockRecords() > 0) {
      report.warn(
          "the records of "
              + medium.damagedBlockRecords()
              + " blocks were damaged: their erase counts are estimates.");
    }
    return report;
  }

  /** Lets go of the image, without a flush. */
  @Override
  public void close() throws IOException {
    try {
      storage.close();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Powers up the flash without an FTL, to look at it. */
  StrictNand flash() {
    return flash(blueprint, medium);
  }

  private static StrictNand flash(Blueprint blueprint, Medium medium) {
    return new StrictNand(
        blueprint.geometry(), blueprint.settings().get(DeviceKeys.PROGRAM_ORDER), medium);
  }

  Scan scan(Nand flash) {
    return new Scan(flash, blueprint.hostPages(), blueprint.layout().logicalPages());
  }

  /** Returns the uncorrectable ones among the newest bitmaps of trims. */
  private LongList lostTrimRecords() {
    LongList lost = new LongArrayList();
    Scan scan = scan(flash());
    Page bitmap = medium.newPage();
    for (long logical = blueprint.hostPages();
        scan.lostBitmaps() > 0 && logical < blueprint.layout().logicalPages();
        logical++) {
      long page = scan.locate(logical);
      if (page != PageTable.NONE) {
        medium.read(page, bitmap, new Spare());
        if (bitmap.health() == Page.Health.LOST) {
          lost.add(page);
        }
      }
    }
    return lost;
  }

  /** The size is stored as capacity and blocks, which no rounding of a share can change. */
  private static ImageHeader header(Blueprint blueprint) {
    Geometry geometry = blueprint.geometry();
    Map<String, String> settings = blueprint.inForce(Set.of(KeyGroup.Scope.DEVICE));
    settings.keySet().removeIf(Blueprint::isSizingKey);
    settings.put(DeviceKeys.CAPACITY.name(), Units.exactSize(blueprint.capacity()));
    settings.put(DeviceKeys.BLOCKS.name(), Integer.toString(blueprint.mapped().blocks()));
    return new ImageHeader(
        ImageHeader.VERSION,
        geometry.pageSize(),
        geometry.pagesPerBlock(),
        geometry.blocks(),
        blueprint.settings().get(Codewords.STRENGTH),
        blueprint.hostPages(),
        Settings.of(settings));
  }
}
