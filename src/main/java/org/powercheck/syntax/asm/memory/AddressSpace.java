package org.powercheck.syntax.asm.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Every object that has been made so far, and what memory holds when the threads start. */
public final class AddressSpace {
  /** What {@link #objectOf} returns for a number that is no address. */
  public static final long NO_OBJECT = 0;

  /** How far from a global a value is still taken for a pointer to it. */
  private static final long NEAR = 4096;

  private final LongPredicate isCodeAddress;
  private final NavigableMap<Long, AddressRange> globals = new TreeMap<>();
  private final long threadLocalBytes;
  private final Bytes bytes;
  private final Bytes linked;
  private final List<Region> regions = new ArrayList<>();
  private final Map<Frame.Call, Frame> frames = new HashMap<>();

  /**
   * Starts from a linked program.
   *
   * @param objects its data, in pieces that pointer arithmetic does not leave
   * @param isCodeAddress whether a value is the address of a function, or of a label in a table
   */
  public AddressSpace(
      Bytes linked,
      List<AddressRange> objects,
      LongPredicate isCodeAddress,
      long threadLocalBytes) {
    this.isCodeAddress = isCodeAddress;
    this.linked = linked;
    this.threadLocalBytes = threadLocalBytes;
    objects.forEach(object -> globals.put(object.start(), object));
    bytes = new Bytes(linked, this::unwritten);
  }

  public Bytes bytes() {
    return bytes;
  }

  /** Returns the frames, blocks and threads' data, in the order in which they were made. */
  public List<Region> regions() {
    return Collections.unmodifiableList(regions);
  }

  /** Returns the index in {@link #regions} of an address's region, or -1. */
  public int indexOf(long address) {
    long index = Long.divideUnsigned(address - Layout.FIRST_DYNAMIC, Layout.REGION);
    return index < regions.size() ? (int) index : -1;
  }

  /** Returns the frame, block or thread's data that an address points into or near. */
  public @Nullable Region regionAt(long address) {
    int index = indexOf(address);
    return index < 0 ? null : regions.get(index);
  }

  /** Makes the first frame of a thread. */
  public Frame firstFrame(int thread, int entry) {
    return add(new Frame(null, thread, entry, nextRegion()));
  }

  /** Returns the frame that a call enters, which is the same each time. */
  public Frame enter(Frame.Call call) {
    return frames.computeIfAbsent(
        call, key -> add(new Frame(key, key.caller().thread(), key.entry(), nextRegion())));
  }

  /** Makes a heap block, and returns its address. */
  public long allocate(long size, boolean zeroed, Origin origin) {
    long start = nextRegion() + Layout.MARGIN;
    add(new Region.Block(new AddressRange(start, start + size), zeroed, origin));
    return start;
  }

  /** Makes a thread's control block and variables, and returns their address. */
  public long newThread(int number) {
    long start = nextRegion() + Layout.MARGIN;
    long end = start + Layout.THREAD_LOCALS + threadLocalBytes;
    add(new Region.ThreadData(new AddressRange(start, end), number));
    bytes.write(start + Region.ThreadData.NUMBER, Integer.BYTES, number);
    return start;
  }

  /** Returns the one address of a byte; see {@link Frame#canonical}. */
  public long canonical(long address) {
    return regionAt(address) instanceof Frame frame ? frame.canonical(address) : address;
  }

  /** Returns the bytes of the object that an address points into or near. */
  public Optional<AddressRange> extentOf(long address) {
    Region region = regionAt(address);
    if (region != null) {
      return Optional.of(region.extent());
    }
    if (isCode(address)) {
      Map.Entry<Long, AddressRange> table = globals.floorEntry(address);
      return Optional.ofNullable(table).map(Map.Entry::getValue).filter(it -> it.contains(address));
    }
    if (!isGlobal(address)) {
      return Optional.empty();
    }
    Map.Entry<Long, AddressRange> below = globals.floorEntry(address);
    Map.Entry<Long, AddressRange> above = globals.higherEntry(address);
    boolean nearerAbove =
        below == null
            || (above != null && above.getKey() - address < address - below.getValue().end());
    return Optional.ofNullable(nearerAbove ? above : below)
        .map(Map.Entry::getValue)
        .filter(it -> address > it.start() - NEAR && address < it.end() + NEAR);
  }

  /** Returns an address that stands for the object that a value points into or near. */
  public long objectOf(long value) {
    if (indexOf(value) >= 0) {
      return Layout.regionOf(value) + Layout.MARGIN;
    }
    Optional<AddressRange> global = extentOf(value);
    return global.isPresent()
        ? global.get().start()
        : isCodeAddress.test(value) ? value : NO_OBJECT;
  }

  /** Whether an access may start at an address. All of a frame's region counts. */
  public boolean isValid(long address) {
    return regionAt(address) instanceof Frame
        || extentOf(address).filter(it -> it.contains(address)).isPresent();
  }

  /** Whether a value is the address that {@code malloc} gave for some block. */
  public boolean isBlock(long value) {
    return regionAt(value) instanceof Region.Block block && block.extent().start() == value;
  }

  /** Whether an address is in the region of the globals. */
  public static boolean isGlobal(long address) {
    return Layout.regionOf(address) == Layout.regionOf(Layout.DATA);
  }

  private static boolean isCode(long address) {
    return Layout.regionOf(address) == Layout.regionOf(Layout.CODE);
  }

  private long unwritten(long address) {
    Region region = regionAt(address);
    if (region == null || address == Layout.regionOf(address)) {
      return 0;
    }
    if (region instanceof Region.ThreadData data) {
      return linked.read(address - data.extent().start() + Layout.THREAD_TEMPLATE, Long.BYTES);
    }
    return region instanceof Region.Block block && block.zeroed() ? 0 : Bytes.GARBAGE;
  }

  private long nextRegion() {
    return Layout.FIRST_DYNAMIC + Layout.REGION * regions.size();
  }

  private <R extends Region> R add(R region) {
    regions.add(region);
    return region;
  }
}
