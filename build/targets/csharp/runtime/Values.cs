// Boxing, checked conversions, and the small kinds of value.
namespace BallRuntime;

using global::System;
using global::System.Linq;
using global::System.Reflection;
using global::System.Runtime.CompilerServices;
using global::System.Text;

/// <summary>As a constructor's argument: allocate only, since an initialiser follows.</summary>
internal readonly struct Blank;

/// <summary>The name by which Ball code prints a class or an enum value.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Enum | AttributeTargets.Field)]
internal sealed class BallNameAttribute(string name) : Attribute
{
    public static string Of(MemberInfo member) => member.GetCustomAttribute<BallNameAttribute>(false)?.Name ?? member.Name;

    public string Name => name;
}

/// <summary>A symbol or a type, as a value.</summary>
[BallName("Type")]
internal sealed record BallToken(string Text)
{
    public override string ToString() => Text;
}

/// <summary>A value of an enum that has members of its own, which a C# enum cannot hold.</summary>
public abstract class BallEnum
{
    private readonly string name;

    internal BallEnum(long index, string name) => (BallIndex, this.name) = (index, name);

    internal long BallIndex { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Ops.TypeName(this)}.{name}";
}

/// <summary>A key and its value.</summary>
[BallName("MapEntry")]
public sealed class BallEntry
{
    internal BallEntry(object? key, object? value) => (RawKey, RawValue) = (key, value);

    /// <summary>The key.</summary>
    public object? Key => Interop.Export<object>(RawKey);

    /// <summary>The value.</summary>
    public object? Value => Interop.Export<object>(RawValue);

    internal object? RawKey { get; }

    internal object? RawValue { get; }

    /// <inheritdoc/>
    public override string ToString() => $"MapEntry({Ops.PairText(RawKey, RawValue)})";
}

/// <summary>A record, whose positional parts are named <c>$1</c>, <c>$2</c> and so on.</summary>
[BallName("Record")]
public sealed class BallRecord
{
    internal BallRecord(BallMap parts) => Parts = parts;

    internal BallMap Parts { get; }

    /// <summary>The part of that name.</summary>
    public object? this[string name] => Interop.Export<object>(Ops.Member(this, name));

    /// <inheritdoc/>
    public override bool Equals(object? obj) =>
        obj is BallRecord { Parts: var others }
        && others.Length == Parts.Length
        && Parts.Pairs().All(part => others.Has(part.Key) && Ops.Equals(part.Value, others[part.Key]));

    /// <inheritdoc/>
    public override int GetHashCode() => Parts.Pairs().Aggregate(0, (sum, part) => unchecked(sum + Ops.KeyHash(part.Value)));

    /// <inheritdoc/>
    public override string ToString() => Ops.Enclose(this, '(', Parts.Pairs().Select(PartText), ')');

    private static string PartText((object? Key, object? Value) part) =>
        part.Key is string and ['$', _, ..] name && name.Skip(1).All(char.IsAsciiDigit)
            ? Ops.Text(part.Value)
            : Ops.PairText(part.Key, part.Value);
}

/// <summary>The operations that generated code calls.</summary>
internal static partial class Ops
{
    private const int SmallestBox = -128;
    private static readonly object?[] SmallInts = new object?[1152];
    private static readonly object True = true;
    private static readonly object False = false;

    public static object Box(bool value) => value ? True : False;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object Box(long value) =>
        unchecked((ulong)(value - SmallestBox)) < (ulong)SmallInts.Length ? SmallInts[value - SmallestBox] ??= value : value;

    public static long AsInt(object? value) => value is long whole ? whole : throw Mismatch(value, typeof(long));

    public static bool AsBool(object? value) => value is bool truth ? truth : throw Mismatch(value, typeof(bool));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AsDouble(object? value) =>
        value is double number ? number : value is long whole ? whole : throw Mismatch(value, typeof(double));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T As<T>(object? value) => value is T typed ? typed : throw Mismatch(value, typeof(T));

    public static TypeError Mismatch(object? value, Type wanted) =>
        new($"type '{TypeName(value)}' is not a subtype of type '{NameOf(wanted)}'");

    public static object NotNull(object? value) => value ?? throw new TypeError("Null check operator used on a null value");

    public static string TypeName(object? value) => value is null ? "Null" : NameOf(value.GetType());

    private static string NameOf(Type type)
    {
        if (type == typeof(long)) return "int";
        if (type == typeof(double)) return "double";
        if (type == typeof(bool)) return "bool";
        return type == typeof(StringBuilder) ? "StringBuffer" : BallNameAttribute.Of(type);
    }

    public static object Token(string text) => new BallToken(text);

    public static long EnumIndex(object? value) => value is Enum plain ? Convert.ToInt64(plain, null) : As<BallEnum>(value).BallIndex;

    public static object? Member(object? value, string name) =>
        ((value as BallRecord)?.Parts ?? value) is BallMap parts && parts.Has(name)
            ? parts[name]
            : throw new NoSuchMethodError($"{TypeName(value)} has no member '{name}'");

    public static BallList Elements(object? value) => value switch
    {
        BallList list => list,
        BallSet set => set.Members.Keys(),
        BallMap map => BallList.From(map.Pairs().Select(pair => new BallEntry(pair.Key, pair.Value))),
        string text => BallList.From(text.Select(UnitText)),
        _ => throw Mismatch(value, typeof(BallList)),
    };
}
