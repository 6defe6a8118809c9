// The .NET collections that hold the contents of Ball's, converting each element on its way.
namespace BallRuntime;

using global::System.Collections.Generic;
using global::System.Linq;

internal interface IStore
{
    /// <summary>The collection that code outside the package sees.</summary>
    object Collection { get; }

    int Count { get; }

    void Clear();
}

internal interface IListStore : IStore
{
    object? this[int index] { get; set; }

    void Insert(int index, object? element);

    void RemoveAt(int index);
}

internal interface IMapStore : IStore
{
    bool Has(object? key);

    object? Get(object? key);

    void Set(object? key, object? value);

    bool Remove(object? key);

    IEnumerable<(object? Key, object? Value)> Pairs();
}

internal sealed class ListStore<T>(IList<T> list) : IListStore
{
    public ListStore() : this(new List<T>())
    {
    }

    public object Collection => list;

    public int Count => list.Count;

    public object? this[int index]
    {
        get => Interop.Import(list[index]);
        set => list[index] = Interop.Export<T>(value);
    }

    public void Insert(int index, object? element) => list.Insert(index, Interop.Export<T>(element));

    public void RemoveAt(int index) => list.RemoveAt(index);

    public void Clear() => list.Clear();
}

/// <summary>What dictionaries and sets have in common: finding a key, and staying in insertion order.</summary>
internal abstract class KeyedStore<TKey, TItem>(ICollection<TItem> items)
{
    private bool hasGaps;

    public object Collection => items;

    public int Count => items.Count;

    protected static IEqualityComparer<TKey>? Comparer => typeof(TKey) != typeof(object)
        ? null
        : EqualityComparer<TKey>.Create(
            (a, b) => Ops.Equals(Interop.Import(a), Interop.Import(b)),
            key => Ops.KeyHash(Interop.Import(key)));

    public void Clear() => items.Clear();

    public bool Has(object? key) => Find(key, out _);

    public bool Remove(object? key)
    {
        if (!Find(key, out TKey stored)) return false;
        RemoveKey(stored);
        return hasGaps = true;
    }

    protected abstract bool ContainsKey(TKey key);

    protected abstract void RemoveKey(TKey key);

    protected bool Find(object? key, out TKey stored)
    {
        if (Interop.TryExport(key, out stored) && ContainsKey(stored)) return true;

        // Where keys are objects, the caller's 1 is an int and Ball's a long.
        if (key is not long whole || whole != unchecked((int)whole) || (int)whole is not TKey narrow) return false;
        return ContainsKey(stored = narrow);
    }

    /// <summary>Hash collections put a new item where one was removed, so close those gaps first.</summary>
    protected void Append(TItem item)
    {
        if (hasGaps)
        {
            TItem[] kept = [.. items];
            items.Clear();
            foreach (TItem each in kept) items.Add(each);
            hasGaps = false;
        }
        items.Add(item);
    }
}

internal sealed class MapStore<TKey, TValue> : KeyedStore<TKey, KeyValuePair<TKey, TValue>>, IMapStore
    where TKey : notnull
{
    private readonly IDictionary<TKey, TValue> map;

    public MapStore(IDictionary<TKey, TValue> map) : base(map) => this.map = map;

    public MapStore() : this(new Dictionary<TKey, TValue>(Comparer))
    {
    }

    public object? Get(object? key) => Find(key, out TKey stored) ? Interop.Import(map[stored]) : null;

    public void Set(object? key, object? value)
    {
        if (key is null) throw new UnsupportedError("a map that is shared with .NET code cannot have a null key");
        if (Find(key, out TKey stored)) map[stored] = Interop.Export<TValue>(value);
        else Append(new(Interop.Export<TKey>(key), Interop.Export<TValue>(value)));
    }

    public IEnumerable<(object? Key, object? Value)> Pairs() =>
        map.Select(pair => (Interop.Import(pair.Key), Interop.Import(pair.Value)));

    protected override bool ContainsKey(TKey key) => key is not null && map.ContainsKey(key);

    protected override void RemoveKey(TKey key) => map.Remove(key);
}

internal sealed class SetStore<T> : KeyedStore<T, T>, IMapStore
{
    private readonly ISet<T> set;

    public SetStore(ISet<T> set) : base(set) => this.set = set;

    public SetStore() : this(new HashSet<T>(Comparer))
    {
    }

    public object? Get(object? key) => null;

    public void Set(object? key, object? value)
    {
        if (!Has(key)) Append(Interop.Export<T>(key));
    }

    public IEnumerable<(object? Key, object? Value)> Pairs() => set.Select(each => (Interop.Import(each), (object?)null));

    protected override bool ContainsKey(T key) => set.Contains(key);

    protected override void RemoveKey(T key) => set.Remove(key);
}
