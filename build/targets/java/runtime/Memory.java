package ball.runtime;

import static ball.runtime.Errors.checkRange;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Linear memory: one little-endian byte array, with a stack below the heap. */
public final class Memory {
  private static final int STACK_START = 8;
  private static final int HEAP_START = 65536;
  private static final int LIMIT = Integer.MAX_VALUE - 7;

  private static final Map<Long, Integer> blockSizes = new HashMap<>();
  private static final Deque<Integer> frames = new ArrayDeque<>();
  private static byte[] bytes = new byte[2 * HEAP_START];
  private static int heapEnd = HEAP_START;
  private static int stackTop = STACK_START;

  private Memory() {}

  private static int aligned(long size, int room) {
    return (checkRange(size, 0, room) + 7) & -8;
  }

  private static int checked(long address, long size) {
    return checkRange(address, STACK_START, heapEnd - checkRange(size, 0, heapEnd));
  }

  public static long memoryAllocate(long size) {
    long address = heapEnd;
    int taken = Math.max(8, aligned(size, LIMIT - heapEnd));
    if (address + taken > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(2 * (address + taken), LIMIT));
    }
    heapEnd += taken;
    blockSizes.put(address, taken);
    return address;
  }

  public static void memoryFree(long address) {
    if (address != 0 && blockSizes.remove(address) == null) {
      throw new BallError.ArgumentError("no block starts at address " + address);
    }
  }

  public static long memoryReallocate(long address, long size) {
    long kept = Math.min(blockSizes.getOrDefault(address, 0), size);
    memoryFree(address);
    long moved = memoryAllocate(size);
    System.arraycopy(bytes, (int) address, bytes, (int) moved, (int) kept);
    return moved;
  }

  public static long memoryReadInt(long address, long size, boolean isSigned) {
    int start = checked(address, size);
    int index = start + (int) size - 1;
    long value = isSigned ? bytes[index] : bytes[index] & 0xff;
    while (--index >= start) value = value << 8 | (bytes[index] & 0xff);
    return value;
  }

  public static void memoryWriteInt(long address, long size, long value) {
    int start = checked(address, size);
    for (int offset = 0; offset < size; offset++) {
      bytes[start + offset] = (byte) (value >> (8 * offset));
    }
  }

  public static double memoryReadFloat(long address, long size) {
    long bits = memoryReadInt(address, size, true);
    return size == Float.BYTES ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  public static void memoryWriteFloat(long address, long size, double value) {
    long bits =
        size == Float.BYTES ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    memoryWriteInt(address, size, bits);
  }

  public static void memoryCopy(long to, long from, long size) {
    System.arraycopy(bytes, checked(from, size), bytes, checked(to, size), (int) size);
  }

  public static void memoryFill(long address, long value, long size) {
    Arrays.fill(bytes, checked(address, size), (int) (address + size), (byte) value);
  }

  public static long memoryCompare(long a, long b, long size) {
    return Integer.signum(
        Arrays.compareUnsigned(
            bytes, checked(a, size), (int) (a + size), bytes, checked(b, size), (int) (b + size)));
  }

  public static long stackAllocate(long size) {
    long address = stackTop;
    stackTop += aligned(size, HEAP_START - stackTop);
    return address;
  }

  public static void stackPushFrame() {
    frames.push(stackTop);
  }

  public static void stackPopFrame() {
    if (frames.isEmpty()) throw new BallError.StateError("there is no frame to pop");
    stackTop = frames.pop();
  }

  public static long heapSize() {
    return heapEnd - HEAP_START;
  }

  public static long stackSize() {
    return stackTop - STACK_START;
  }
}
