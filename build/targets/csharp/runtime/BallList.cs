// Ball's list.
namespace BallRuntime;

using global::System;
using global::System.Collections.Generic;
using global::System.Linq;
using global::System.Runtime.CompilerServices;

/// <summary>Keeps its own elements until it crosses the API, and from then on those of a .NET list.</summary>
[BallName("List")]
internal sealed class BallList(object?[] items)
{
    private int count = items.Length;

    public BallList() : this([])
    {
    }

    public IListStore? Store { get; private set; }

    public long Length => Store is null ? count : Store.Count;

    public object? this[long index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => unchecked((ulong)index < (ulong)count) ? items[index] : StoreHolding(index)[(int)index];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (unchecked((ulong)index < (ulong)count)) items[index] = value;
            else StoreHolding(index)[(int)index] = value;
        }
    }

    public static BallList From(IEnumerable<object?> elements) => new([.. elements]);

    public static BallList FromBytes(byte[] bytes) => new(Array.ConvertAll(bytes, each => (object?)Ops.Box(each)));

    public void Add(object? element)
    {
        if (count < items.Length) items[count++] = element;
        else Insert(Length, element);
    }

    public void Insert(long index, object? element)
    {
        int position = Ops.CheckRange(index, 0, Length);
        if (Store is not null)
        {
            Store.Insert(position, element);
            return;
        }
        if (count == items.Length) Array.Resize(ref items, Math.Max(4, 2 * count));
        Array.Copy(items, position, items, position + 1, count++ - position);
        items[position] = element;
    }

    public object? RemoveAt(long index)
    {
        object? removed = this[index];
        if (Store is not null)
        {
            Store.RemoveAt((int)index);
            return removed;
        }
        if (index < --count) Array.Copy(items, index + 1, items, index, count - index);
        items[count] = null;
        return removed;
    }

    public void Clear()
    {
        Store?.Clear();
        (items, count) = ([], 0);
    }

    public object?[] Slice(int start, int end) =>
        Store is null ? items[start..end] : Enumerable.Range(start, end - start).Select(index => this[index]).ToArray();

    public object?[] ToArray() => Slice(0, (int)Length);

    public byte[] ToBytes() => Array.ConvertAll(ToArray(), each => unchecked((byte)Ops.AsInt(each)));

    /// <summary>Walks by position, so the list may change on the way.</summary>
    public Enumerator GetEnumerator() => new(this);

    public BallList MoveTo(IListStore store)
    {
        (Store, items, count) = (store, [], 0);
        return this;
    }

    public override string ToString() => Ops.Enclose(this, '[', ToArray().Select(Ops.Text), ']');

    private IListStore StoreHolding(long index)
    {
        Ops.CheckIndex(index, (int)Length);
        return Store!;
    }

    public struct Enumerator(BallList list)
    {
        private long index = -1;

        public readonly object? Current => list[index];

        public bool MoveNext() => ++index < list.Length;
    }
}
