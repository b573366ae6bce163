package org.ftlab.lab.conformance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.ftlab.base.request.Hint;
import org.ftlab.base.request.Requests;
import org.ftlab.drive.Blueprint;
import org.ftlab.drive.Disk;
import org.ftlab.drive.StoredDisk;
import org.ftlab.flash.fault.HostCache;
import org.ftlab.flash.fault.PowerCut;
import org.ftlab.flash.image.Backlog;
import org.ftlab.flash.image.HostDiskFull;
import org.ftlab.flash.image.ImageMedium;
import org.ftlab.flash.image.Storage;

/** One disk, used as a program would use it, on a host to which things happen. */
final class HostTrial {
  /** What ends a stretch of requests. The disk is then opened again, and all of it is read. */
  enum Mishap {
    /** The host goes down between two writes or syncs of the file. */
    HOST_CRASH,
    /** The process does, and the host's cache stays. */
    KILL,
    /** A sync fails, and the cache keeps what it did not store. */
    FAILED_SYNC,
    /** The host's disk fills up, and then has room again or crashes. */
    FULL_DISK,
    /** Nothing: the disk is closed. */
    REOPEN
  }

  /** RAM may absorb all writes, so that the trouble which waits for the file never comes. */
  private static final int MOST_REQUESTS = 300;

  private final Blueprint blueprint;
  private final int version;
  private final HostCache host = new HostCache();
  private final Storage file;
  private final SplittableRandom random;
  private final RandomRequests requests;
  private final DiskReference reference;
  private final double flushesKept;
  private StoredDisk image;
  private Disk disk;
  private final int[] mostErases;

  /** Makes a new disk, in a file that a test may wrap. */
  HostTrial(Blueprint blueprint, int version, long seed, UnaryOperator<Storage> wrapper)
      throws IOException {
    this.blueprint = blueprint;
    this.version = version;
    mostErases = new int[blueprint.geometry().blocks()];
    file = wrapper.apply(host);
    random = new SplittableRandom(seed);
    requests = new RandomRequests(blueprint, seed);
    reference = new DiskReference(blueprint.hostPages(), blueprint.geometry().pageSize());
    flushesKept = List.of(1.0, 0.5, 0.1).get(random.nextInt(3));
    ImageMedium.format(host, StoredDisk.regions(blueprint, version));
    image = open(blueprint, file, version);
    disk = Disk.mount(image);
  }

  boolean isWornOut() {
    return disk.isReadOnly();
  }

  /** Returns the highest erase count that each block has had. A crash may lower the counts. */
  int[] mostErases() {
    noteErases();
    return mostErases.clone();
  }

  /**
   * Makes requests until the mishap, opens the disk again, and reads all of it.
   *
   * @throws DiskReference.Mismatch if data is wrong
   * @throws IOException if it cannot be read, or the disk fails for no reason
   */
  void endure(Mishap mishap) throws IOException {
    int longest = 1 + random.nextInt(60);
    arrange(mishap, longest);
    try {
      work(mishap == Mishap.REOPEN ? random.nextInt(longest) : MOST_REQUESTS);
      if (mishap == Mishap.REOPEN && !isWornOut()) {
        disk.close();
        reference.flushed();
      }
    } catch (IOException e) {
      if (e instanceof HostDiskFull) {
        rideOut();
      } else if (!isArranged(e) && !isWornOut()) {
        throw e;
      }
    }
    if (mishap == Mishap.HOST_CRASH || (mishap == Mishap.FULL_DISK && random.nextBoolean())) {
      host.crash(random);
    }
    reopen();
    if (image.medium().damagedBlockRecords() > 0) {
      throw new IllegalStateException("a mishap left the block table damaged");
    }
    reference.check(disk, 0, disk.capacity(), true);
    // What a mount has shown must stay, with no flush.
    reference.flushed();
  }

  private void arrange(Mishap mishap, int longest) {
    switch (mishap) {
      case HOST_CRASH, KILL -> host.cutAfter(random.nextInt(2 * longest));
      case FAILED_SYNC -> host.failSyncAfter(random.nextInt(longest / 4 + 1), random.split());
      case FULL_DISK -> host.fillAfter(random.nextLong(longest * blueprint.blockBytes() / 4));
      case REOPEN -> {}
    }
  }

  private void work(int count) throws IOException {
    for (int i = 0; i < count && !isWornOut(); i++) {
      RandomRequests.Request request = requests.next();
      int length = (int) request.length();
      switch (request.operation()) {
        case Requests.READ -> reference.check(disk, request.offset(), length, false);
        case Requests.WRITE -> {
          byte[] bytes = new byte[length];
          random.nextBytes(bytes);
          reference.write(request.offset(), bytes);
          disk.write(request.offset(), ByteBuffer.wrap(bytes), Hint.handle(request.hint()));
        }
        case Requests.TRIM -> {
          int spared = random.nextInt(4) == 0 ? random.nextInt(length) : 0;
          reference.write(request.offset() + spared / 2, new byte[length - spared]);
          disk.trim(request.offset() + spared / 2, length - spared);
        }
        default -> {
          if (random.nextDouble() < flushesKept) {
            disk.flush();
            reference.flushed();
          }
        }
      }
    }
  }

  /** Reads go on while the host's disk is full, and all else once it has room. */
  private void rideOut() throws IOException {
    reference.check(disk, 0, disk.capacity(), true);
    if (random.nextBoolean() && !isWornOut()) {
      host.keepOn();
      try {
        disk.flush();
        reference.flushed();
      } catch (IOException e) {
        if (!isWornOut()) {
          throw e;
        }
      }
    }
  }

  /** Some mounts are themselves cut short, by a crash or by a sync that fails. */
  private void reopen() throws IOException {
    noteErases();
    for (boolean mounted = false; !mounted; ) {
      host.keepOn();
      int trouble = random.nextInt(8);
      if (trouble < 3) {
        arrange(trouble < 2 ? Mishap.KILL : Mishap.FAILED_SYNC, 8);
      }
      try {
        image = open(blueprint, file, version);
        disk = Disk.mount(image);
        mounted = true;
      } catch (IOException | UncheckedIOException | PowerCut e) {
        if (!isArranged(e)) {
          throw e;
        } else if (trouble == 0) {
          host.crash(random);
        }
      }
    }
    host.keepOn();
  }

  private void noteErases() {
    Arrays.setAll(
        mostErases, block -> Math.max(mostErases[block], image.medium().eraseCount(block)));
  }

  private static StoredDisk open(Blueprint blueprint, Storage file, int version) {
    Backlog bytes = new Backlog(file);
    return new StoredDisk(
        "the disk", blueprint, bytes, StoredDisk.medium(blueprint, bytes, version));
  }

  private static boolean isArranged(Throwable failure) {
    return failure instanceof PowerCut
        || String.valueOf(failure.getMessage()).contains(HostCache.SYNC_FAILURE)
        || (failure.getCause() != null && isArranged(failure.getCause()));
  }
}
