// Order, equality and hashing of values of unknown type.
namespace BallRuntime;

using global::System;
using global::System.Linq;
using global::System.Runtime.CompilerServices;

internal static partial class Ops
{
    public static bool Less(object? a, object? b) => (a, b) switch
    {
        (long x, long y) => x < y,
        (string x, string y) => string.CompareOrdinal(x, y) < 0,
        _ => AsDouble(a) < AsDouble(b),
    };

    public static bool LessOrEqual(object? a, object? b) => (a, b) switch
    {
        (long x, long y) => x <= y,
        (string x, string y) => string.CompareOrdinal(x, y) <= 0,
        _ => AsDouble(a) <= AsDouble(b),
    };

    public static bool Greater(object? a, object? b) => Less(b, a);

    public static bool GreaterOrEqual(object? a, object? b) => LessOrEqual(b, a);

    public static long Compare(object? a, object? b) => (a, b) switch
    {
        (long x, long y) => x.CompareTo(y),
        (string x, string y) => Math.Sign(string.CompareOrdinal(x, y)),
        _ => CompareDoubles(AsDouble(a), AsDouble(b)),
    };

    private static int CompareDoubles(double a, double b)
    {
        if (double.IsNaN(a) || double.IsNaN(b)) return double.IsNaN(a).CompareTo(double.IsNaN(b));
        return a == b ? double.IsNegative(b).CompareTo(double.IsNegative(a)) : a.CompareTo(b);
    }

    public static new bool Equals(object? a, object? b)
    {
        if (a is long whole) return b is long other ? whole == other : b is double near && whole == near;
        if (a is string text) return text == b as string;
        if (a is double number) return b is long or double && number == AsDouble(b);
        if (a is null || b is null) return a == b;
        CheckStack();
        return a.Equals(b);
    }

    public static bool Identical(object? a, object? b) => a switch
    {
        double x => b is double y && CompareDoubles(x, y) == 0,
        string or ValueType or BallToken => a.Equals(b),
        _ => a == b,
    };

    /// <summary>The hash that programs see, which is the same on every run.</summary>
    public static long Hash(object? value) => value switch
    {
        long whole => whole,
        double number when double.IsInteger(number) => DoubleToInt(number),
        null or string or double or bool or BallToken =>
            Text(value).Aggregate(0, (hash, unit) => unchecked(hash * 31 + unit) & 0x3fffffff),
        _ => value.GetHashCode(),
    };

    /// <summary>The hash that maps and sets use. An odd one belongs to a single small number, so it settles equality.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int KeyHash(object? key) => key switch
    {
        long whole => KeyHash(whole),
        string text => text.GetHashCode() << 1,
        double number when double.IsInteger(number) => KeyHash(DoubleToInt(number)),
        _ => (key?.GetHashCode() ?? 0) << 1,
    };

    public static int KeyHash(long key) => key is >= -(1 << 30) and < 1 << 30 ? ((int)key << 1) | 1 : key.GetHashCode() << 1;
}
