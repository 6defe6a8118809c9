// Converting the values that cross the package's API. Collections are shared, not copied.
namespace BallRuntime;

using global::System;
using global::System.Collections;
using global::System.Collections.Generic;
using global::System.Globalization;
using global::System.Linq;
using global::System.Runtime.CompilerServices;

/// <summary>An instance of a generic class, seen with type arguments.</summary>
public abstract class BallView
{
    internal BallView(Blank blank)
    {
    }

    internal object BallTarget { get; set; } = null!;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Ops.Equals(BallTarget, Interop.Import(obj));

    /// <inheritdoc/>
    public override int GetHashCode() => BallTarget.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => Ops.Text(BallTarget);
}

internal static partial class Interop
{
    /// <summary>The Ball value for each .NET collection or delegate, so that identity survives a round trip.</summary>
    private static readonly ConditionalWeakTable<object, object> Imported = new();

    public static T Import<T>(object? value) => Ops.As<T>(Import(value));

    public static object? Import(object? value) => value switch
    {
        null or long or double or bool or string => value,
        int or uint or short or ushort or byte or sbyte => Convert.ToInt64(value, null),
        float number => (double)number,
        char unit => unit.ToString(),
        BallNumber number => number.Value,
        BallView view => view.BallTarget,
        Delegate callback => Imported.GetValue(callback, static each => ImportDelegate((Delegate)each)),
        IEnumerable => Imported.GetValue(value, ImportCollection),
        _ => value,
    };

    public static T Export<T>(object? value) =>
        TryExport(value, out T exported) || value is null ? exported : throw Ops.Mismatch(value, typeof(T));

    public static bool TryExport<T>(object? value, out T exported)
    {
        if ((value is T and (ValueType or string) ? value : Export(value, typeof(T))) is T typed)
        {
            exported = typed;
            return true;
        }
        exported = default!;
        return value is null && exported is null;
    }

    public static T Registered<T>(T? implementation, string module, string registration) =>
        implementation ?? throw new StateError($"the host module {module} is missing: call {registration}() first");

    private static object ImportCollection(object collection)
    {
        foreach (Type contract in collection.GetType().GetInterfaces().Where(each => each.IsGenericType))
        {
            Type kind = contract.GetGenericTypeDefinition();
            Type[] arguments = contract.GenericTypeArguments;
            if (kind == typeof(IList<>)) return new BallList().MoveTo(Create<IListStore>(typeof(ListStore<>), arguments, collection));
            if (kind == typeof(IDictionary<,>)) return new BallMap().MoveTo(Create<IMapStore>(typeof(MapStore<,>), arguments, collection));
            if (kind == typeof(ISet<>)) return new BallSet(new BallMap().MoveTo(Create<IMapStore>(typeof(SetStore<>), arguments, collection)));
        }
        return collection;
    }

    private static object? Export(object? value, Type wanted)
    {
        Type type = Nullable.GetUnderlyingType(wanted) ?? wanted;
        return value switch
        {
            null => null,
            BallList list => ExportList(list, type),
            BallMap map => ExportKeyed(map, map, type, typeof(MapStore<,>)),
            BallSet set => ExportKeyed(set, set.Members, type, typeof(SetStore<>)),
            BallFunction function => ExportFunction(function, type),
            long or double when type == typeof(BallNumber) => new BallNumber(value),
            long when type.IsPrimitive && type != typeof(bool) => Convert.ChangeType(value, type, CultureInfo.InvariantCulture),
            double number when type == typeof(float) => (float)number,
            string and [char unit] when type == typeof(char) => unit,
            _ => type.IsSubclassOf(typeof(BallView)) ? ViewOf(value, type) : value,
        };
    }

    // The first export moves a collection's contents into the .NET one, so both sides see each
    // other's changes. Only an export with other type arguments than the first has to be a copy.
    private static object ExportList(BallList list, Type type)
    {
        lock (Imported)
        {
            if (type.IsInstanceOfType(list.Store?.Collection)) return list.Store.Collection;
            object?[] elements = list.ToArray();
            var store = Create<IListStore>(typeof(ListStore<>), ArgumentsOf(type, 1));
            return Fill(list, store, () => list.Store ?? list.MoveTo(store).Store, () =>
            {
                foreach (object? element in elements) store.Insert(store.Count, element);
            });
        }
    }

    private static object ExportKeyed(object owner, BallMap map, Type type, Type storeType)
    {
        lock (Imported)
        {
            if (type.IsInstanceOfType(map.Store?.Collection)) return map.Store.Collection;
            var pairs = map.Pairs();
            var store = Create<IMapStore>(storeType, ArgumentsOf(type, storeType.GetGenericArguments().Length));
            return Fill(owner, store, () => map.Store ?? map.MoveTo(store).Store, () =>
            {
                foreach (var (key, item) in pairs) store.Set(key, item);
            });
        }
    }

    /// <summary>The collections being exported, since one may contain itself.</summary>
    private static readonly Dictionary<object, object> Filling = new(ReferenceEqualityComparer.Instance);

    /// <summary>Moves the owner only once every element has converted, so a failure loses nothing.</summary>
    private static object Fill(object owner, IStore store, Func<IStore?> move, Action addAll)
    {
        if (!Filling.TryAdd(owner, store.Collection)) return Filling[owner];
        try
        {
            Ops.CheckStack();
            addAll();
        }
        finally
        {
            Filling.Remove(owner);
        }
        if (move() == store) Imported.AddOrUpdate(store.Collection, owner);
        return store.Collection;
    }

    private static Type[] ArgumentsOf(Type type, int count) =>
        type.GenericTypeArguments.Length == count ? type.GenericTypeArguments : [.. Enumerable.Repeat(typeof(object), count)];

    private static T Create<T>(Type generic, Type[] typeArguments, params object[] arguments) =>
        (T)Activator.CreateInstance(generic.MakeGenericType(typeArguments), arguments)!;

    /// <summary>The view of <c>Box</c> is <c>Box&lt;T&gt;</c>. This takes that of the most derived class that fits.</summary>
    private static object ViewOf(object target, Type wanted)
    {
        Type[] arguments = wanted.GenericTypeArguments;
        for (Type? type = target.GetType(); type is not null; type = type.BaseType)
        {
            Type? viewType = wanted.Assembly.GetType($"{type.FullName}`{arguments.Length}")?.MakeGenericType(arguments);
            if (!wanted.IsAssignableFrom(viewType)) continue;
            var view = (BallView)RuntimeHelpers.GetUninitializedObject(viewType);
            view.BallTarget = target;
            return view;
        }
        return target;
    }
}
