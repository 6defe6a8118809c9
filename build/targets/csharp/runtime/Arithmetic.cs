// Arithmetic where C#'s own operators differ from Ball's, and on values of unknown type.
namespace BallRuntime;

using global::System;
using global::System.Runtime.CompilerServices;

internal static partial class Ops
{
    // The processor faults on long.MinValue / -1, which has to wrap.
    public static long IntDivide(long a, long b) => b == -1 ? unchecked(-a) : a / Divisor(b);

    public static long IntRemainder(long a, long b) => b == -1 ? 0 : a % Divisor(b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long IntModulo(long a, long b)
    {
        long remainder = b > 0 ? a % b : IntRemainder(a, b);
        return remainder >= 0 ? remainder : unchecked(b < 0 ? remainder - b : remainder + b);
    }

    private static long Divisor(long value) =>
        value != 0 ? value : throw new IntegerDivisionByZeroException(null);

    public static long IntShiftLeft(long a, long count) => KeepsBits(count) ? a << (int)count : 0;

    public static long IntShiftRight(long a, long count) => a >> (KeepsBits(count) ? (int)count : 63);

    public static long IntShiftRightUnsigned(long a, long count) => KeepsBits(count) ? a >>> (int)count : 0;

    private static bool KeepsBits(long count) => count >= 0 ? count < 64 : throw NegativeShift(count);

    private static ArgumentError NegativeShift(long count) => new($"the shift count {IntText(count)} is negative");

    public static double DoubleModulo(double a, double b)
    {
        double remainder = a % b;
        if (remainder == 0) return 0;
        return remainder < 0 ? remainder + Math.Abs(b) : remainder;
    }

    public static long DoubleToInt(double value)
    {
        if (Math.Abs(value) < long.MaxValue) return (long)value;
        if (!double.IsFinite(value)) throw new UnsupportedError("Infinity or NaN toInt");
        return value < 0 ? long.MinValue : long.MaxValue;
    }

    public static object Add(object? a, object? b) => (a, b) switch
    {
        (long x, long y) => Box(unchecked(x + y)),
        (string, _) or (_, string) => Text(a) + Text(b),
        (BallList x, BallList y) => new BallList([.. x.ToArray(), .. y.ToArray()]),
        _ => AsDouble(a) + AsDouble(b),
    };

    public static object Subtract(object? a, object? b) =>
        a is long x && b is long y ? Box(unchecked(x - y)) : AsDouble(a) - AsDouble(b);

    public static object Multiply(object? a, object? b) => (a, b) switch
    {
        (long x, long y) => Box(unchecked(x * y)),
        (string text, long count) => Repeat(text, count),
        _ => AsDouble(a) * AsDouble(b),
    };

    public static long Divide(object? a, object? b) =>
        a is long x && b is long y ? IntDivide(x, y) : DoubleToInt(AsDouble(a) / AsDouble(b));

    public static object Modulo(object? a, object? b) =>
        a is long x && b is long y ? Box(IntModulo(x, y)) : DoubleModulo(AsDouble(a), AsDouble(b));

    public static object Remainder(object? a, object? b) =>
        a is long x && b is long y ? Box(IntRemainder(x, y)) : AsDouble(a) % AsDouble(b);

    public static string Repeat(string text, long count)
    {
        if (count <= 0 || text.Length == 0) return "";
        int length = text.Length * CheckRange(count, 0, int.MaxValue / 2 / text.Length);
        return string.Create(length, text, static (rest, piece) =>
        {
            for (; !rest.IsEmpty; rest = rest[piece.Length..]) piece.CopyTo(rest);
        });
    }
}
