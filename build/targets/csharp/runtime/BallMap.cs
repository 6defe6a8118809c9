// Ball's map and set: in insertion order, with Ball's equality and with null as a key.
namespace BallRuntime;

using global::System;
using global::System.Linq;

/// <summary>Keeps its own entries until it crosses the API, and from then on those of a .NET collection.</summary>
[BallName("Map")]
internal sealed class BallMap
{
    private static readonly object Removed = new();
    private static readonly int[] NoBuckets = [0];

    // Entries lie in order. Buckets and links hold an entry's position plus one, or 0 for none.
    private Entry[] entries = [];
    private int[] buckets = NoBuckets;
    private int first;
    private int used;
    private int count;

    public IMapStore? Store { get; private set; }

    public long Length => Store is null ? count : Store.Count;

    public object? this[object? key]
    {
        get
        {
            if (Store is not null) return Store.Get(key);
            int position = Find(key, Ops.KeyHash(key));
            return position < 0 ? null : entries[position].Value;
        }

        set
        {
            if (Store is not null)
            {
                Store.Set(key, value);
                return;
            }
            int hash = Ops.KeyHash(key);
            int position = Find(key, hash);
            if (position >= 0) entries[position].Value = value;
            else Append(key, value, hash);
        }
    }

    /// <summary>The same as with the key in a box, which a small key can do without.</summary>
    public object? Get(long key)
    {
        int hash = Ops.KeyHash(key);
        if (Store is not null || !IsExact(hash)) return this[key];
        int position = Find(null, hash);
        return position < 0 ? null : entries[position].Value;
    }

    public bool Has(object? key) => Store?.Has(key) ?? Find(key, Ops.KeyHash(key)) >= 0;

    public bool Remove(object? key)
    {
        if (Store is not null) return Store.Remove(key);
        int position = Find(key, Ops.KeyHash(key));
        if (position < 0) return false;
        ref int link = ref Bucket(entries[position].Hash);
        while (link != position + 1) link = ref entries[link - 1].Next;
        link = entries[position].Next;
        entries[position] = new Entry { Key = Removed };
        count--;
        while (first < used && entries[first].Key == Removed) first++;
        return true;
    }

    public void Clear()
    {
        Store?.Clear();
        (entries, buckets, first, used, count) = ([], NoBuckets, 0, 0, 0);
    }

    /// <summary>A copy, so the map may change while it is walked.</summary>
    public (object? Key, object? Value)[] Pairs()
    {
        if (Store is not null) return Store.Pairs().ToArray();
        var pairs = new (object?, object?)[count];
        for (int position = first, next = 0; position < used; position++)
        {
            if (entries[position].Key != Removed) pairs[next++] = (entries[position].Key, entries[position].Value);
        }
        return pairs;
    }

    public BallList Keys() => new(Array.ConvertAll(Pairs(), pair => pair.Key));

    public BallList Values() => new(Array.ConvertAll(Pairs(), pair => pair.Value));

    public BallMap MoveTo(IMapStore store)
    {
        Store = store;
        (entries, buckets, first, used, count) = ([], NoBuckets, 0, 0, 0);
        return this;
    }

    public override string ToString() => Ops.Enclose(this, '{', Pairs().Select(pair => Ops.PairText(pair.Key, pair.Value)), '}');

    private static bool IsExact(int hash) => (hash & 1) == 1;

    private ref int Bucket(int hash) => ref buckets[((hash >>> 1) ^ (hash >>> 17)) & (buckets.Length - 1)];

    private int Find(object? key, int hash)
    {
        int position = Bucket(hash) - 1;
        while (position >= 0 && !(entries[position].Hash == hash && (IsExact(hash) || Ops.Equals(entries[position].Key, key))))
        {
            position = entries[position].Next - 1;
        }
        return position;
    }

    private void Append(object? key, object? value, int hash)
    {
        if (used == entries.Length) Rebuild();
        ref int bucket = ref Bucket(hash);
        entries[used] = new Entry { Key = key, Value = value, Hash = hash, Next = bucket };
        bucket = ++used;
        count++;
    }

    /// <summary>Drops removed entries, and leaves at least as much room as is taken.</summary>
    private void Rebuild()
    {
        Entry[] old = entries;
        int capacity = 4;
        while (capacity < 2 * count) capacity *= 2;
        (entries, buckets, first, used, count) = (new Entry[capacity], new int[capacity], 0, 0, 0);
        foreach (Entry entry in old)
        {
            if (entry.Key != Removed) Append(entry.Key, entry.Value, entry.Hash);
        }
    }

    private struct Entry
    {
        public object? Key;
        public object? Value;
        public int Hash;
        public int Next;
    }
}

/// <summary>The keys of a map.</summary>
[BallName("Set")]
internal sealed class BallSet(BallMap members)
{
    public BallSet(BallList elements) : this(new BallMap())
    {
        foreach (object? element in elements) Add(element);
    }

    public BallMap Members => members;

    public long Length => members.Length;

    public bool Has(object? element) => members.Has(element);

    public bool Add(object? element)
    {
        long before = members.Length;
        members[element] = null;
        return members.Length > before;
    }

    public bool Remove(object? element) => members.Remove(element);

    public void Clear() => members.Clear();

    public override string ToString() => Ops.Enclose(this, '{', members.Pairs().Select(pair => Ops.Text(pair.Key)), '}');
}
