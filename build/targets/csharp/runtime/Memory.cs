// Linear memory: one byte array, with a stack below the heap.
namespace BallRuntime;

using global::System;
using global::System.Buffers.Binary;
using global::System.Collections.Generic;

internal static partial class Ops
{
    private const int StackStart = 8;
    private const int HeapStart = 65536;
    private const int MemoryLimit = int.MaxValue - 63;

    private static readonly Dictionary<long, int> BlockSizes = [];
    private static readonly Stack<int> Frames = new();
    private static byte[] memory = new byte[2 * HeapStart];
    private static int heapEnd = HeapStart;
    private static int stackTop = StackStart;

    public static long MemoryAllocate(long size)
    {
        int address = heapEnd;
        heapEnd += Aligned(size == 0 ? 1 : size, MemoryLimit - heapEnd);
        if (heapEnd > memory.Length) Array.Resize(ref memory, (int)Math.Min(2L * heapEnd, MemoryLimit));
        BlockSizes[address] = heapEnd - address;
        return address;
    }

    public static void MemoryFree(long address)
    {
        if (address != 0 && !BlockSizes.Remove(address)) throw new ArgumentError($"no block starts at address {IntText(address)}");
    }

    public static long MemoryReallocate(long address, long size)
    {
        long kept = Math.Min(BlockSizes.GetValueOrDefault(address), size);
        MemoryFree(address);
        long moved = MemoryAllocate(size);
        Array.Copy(memory, address, memory, moved, kept);
        return moved;
    }

    public static long MemoryReadInt(long address, long size, bool isSigned)
    {
        Span<byte> word = stackalloc byte[8];
        Region(address, size).CopyTo(word);
        int unused = 64 - 8 * (int)size;
        long bits = BinaryPrimitives.ReadInt64LittleEndian(word) << unused;
        return isSigned ? bits >> unused : bits >>> unused;
    }

    public static void MemoryWriteInt(long address, long size, long value)
    {
        Span<byte> word = stackalloc byte[8];
        BinaryPrimitives.WriteInt64LittleEndian(word, value);
        word[..(int)size].CopyTo(Region(address, size));
    }

    public static double MemoryReadFloat(long address, long size) => size == 4
        ? BinaryPrimitives.ReadSingleLittleEndian(Region(address, size))
        : BinaryPrimitives.ReadDoubleLittleEndian(Region(address, size));

    public static void MemoryWriteFloat(long address, long size, double value)
    {
        if (size == 4) BinaryPrimitives.WriteSingleLittleEndian(Region(address, size), (float)value);
        else BinaryPrimitives.WriteDoubleLittleEndian(Region(address, size), value);
    }

    public static void MemoryCopy(long to, long from, long size) => Region(from, size).CopyTo(Region(to, size));

    public static void MemoryFill(long address, long value, long size) => Region(address, size).Fill(unchecked((byte)value));

    public static long MemoryCompare(long a, long b, long size) => Math.Sign(Region(a, size).SequenceCompareTo(Region(b, size)));

    public static long StackAllocate(long size)
    {
        int address = stackTop;
        stackTop += Aligned(size, HeapStart - stackTop);
        return address;
    }

    public static void StackPushFrame() => Frames.Push(stackTop);

    public static void StackPopFrame() => stackTop = Frames.Count > 0 ? Frames.Pop() : throw new StateError("there is no frame to pop");

    public static long HeapSize() => heapEnd - HeapStart;

    public static long StackSize() => stackTop - StackStart;

    private static int Aligned(long size, int room) => (CheckRange(size, 0, room) + 7) & ~7;

    private static Span<byte> Region(long address, long size) =>
        memory.AsSpan(CheckRange(address, StackStart, heapEnd - CheckRange(size, 0, heapEnd)), (int)size);
}
