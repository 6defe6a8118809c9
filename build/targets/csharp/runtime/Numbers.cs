// Rounding, formatting and parsing numbers.
namespace BallRuntime;

using global::System;
using global::System.Globalization;
using global::System.Numerics;

internal static partial class Ops
{
    private const string RadixDigits = "0123456789abcdefghijklmnopqrstuvwxyz";

    public static long IntAbs(long value) => value < 0 ? unchecked(-value) : value;

    public static long IntGcd(long a, long b) => b == 0 ? IntAbs(a) : IntGcd(b, IntRemainder(a, b));

    public static long IntPower(long factor, long exponent)
    {
        long power = 1;
        for (; exponent > 0; exponent >>= 1, factor = unchecked(factor * factor))
        {
            if ((exponent & 1) == 1) power = unchecked(power * factor);
        }
        return power;
    }

    public static double DoubleSign(double value) => value > 0 ? 1 : value < 0 ? -1 : value;

    public static double DoubleRound(double value)
    {
        double whole = Math.Truncate(value);
        return Math.Abs(value - whole) >= 0.5 ? whole + Math.Sign(value) : whole;
    }

    // C's pow gives 1 for these.
    public static double Pow(double a, double b) => Math.Abs(a) == 1 && !double.IsFinite(b) ? double.NaN : Math.Pow(a, b);

    public static object? Min(object? a, object? b) => b is double.NaN || (a is not double.NaN && Compare(a, b) > 0) ? b : a;

    public static object? Max(object? a, object? b) => Compare(a, b) < 0 ? b : a;

    public static string ToFixed(double value, long decimals)
    {
        int places = CheckRange(decimals, 0, 20);
        if (!(Math.Abs(value) < 1e21)) return DoubleText(value);
        string digits = ScaledDigits(value, places).PadLeft(places + 1, '0');
        return SignText(value) + Positional(digits, digits.Length - places - 1);
    }

    public static string ToExponential(double value, object? decimals)
    {
        int? count = decimals is null ? null : CheckRange(AsInt(decimals), 0, 20) + 1;
        if (!double.IsFinite(value)) return DoubleText(value);
        var (digits, exponent) = count is null ? ShortestDigits(value) : RoundedDigits(value, count.Value);
        return SignText(value) + Scientific(digits, exponent);
    }

    public static string ToPrecision(double value, long precision)
    {
        int count = CheckRange(precision, 1, 21);
        if (!double.IsFinite(value)) return DoubleText(value);
        var (digits, exponent) = RoundedDigits(value, count);
        return SignText(value) + (exponent < -6 || exponent >= count ? Scientific(digits, exponent) : Positional(digits, exponent));
    }

    private static (string Digits, int Exponent) RoundedDigits(double value, int count)
    {
        if (value == 0) return (new string('0', count), 0);

        // The double that prints as 1e23 lies just below it, so start one power lower.
        for (int exponent = ShortestDigits(value).Exponent - 1; ; exponent++)
        {
            string digits = ScaledDigits(value, count - 1 - exponent);
            if (digits.Length <= count) return (digits, exponent);
        }
    }

    /// <summary>The exact magnitude times a power of ten, as a whole number with ties rounded up.</summary>
    private static string ScaledDigits(double value, int power)
    {
        int shift = value == 0 ? 0 : Math.ILogB(value) - 52;
        BigInteger numerator = new BigInteger(Math.ScaleB(Math.Abs(value), -shift)) << Math.Max(shift, 0);
        BigInteger denominator = BigInteger.One << Math.Max(-shift, 0);
        if (power >= 0) numerator *= BigInteger.Pow(10, power);
        else denominator *= BigInteger.Pow(10, -power);
        return ((2 * numerator + denominator) / (2 * denominator)).ToString(CultureInfo.InvariantCulture);
    }

    public static string ToRadix(long value, long radix)
    {
        CheckRange(radix, 2, 36);
        string digits = "";
        for (long rest = value; rest != 0 || digits == ""; rest /= radix) digits = RadixDigits[(int)Math.Abs(rest % radix)] + digits;
        return value < 0 ? "-" + digits : digits;
    }

    public static object? TryParseInt(string source, long radix)
    {
        CheckRange(radix, 2, 36);
        var digits = WithoutSign(source, out bool isNegative);
        if (radix == 10 && digits is ['0', 'x' or 'X', _, ..])
        {
            digits = digits[2..];
            radix = 16;
        }
        Int128 magnitude = 0;
        Int128 largest = isNegative ? -(Int128)long.MinValue : long.MaxValue;
        foreach (char unit in digits)
        {
            int digit = RadixDigits.IndexOf(char.IsAsciiLetterUpper(unit) ? (char)(unit | ' ') : unit);
            magnitude = magnitude * radix + digit;
            if (digit < 0 || digit >= radix || magnitude > largest) return null;
        }
        return digits.IsEmpty ? null : (long)(isNegative ? -magnitude : magnitude);
    }

    public static object? TryParseDouble(string source)
    {
        var digits = WithoutSign(source, out bool isNegative);
        if (digits is "NaN") return double.NaN;
        if (digits is "Infinity") return isNegative ? double.NegativeInfinity : double.PositiveInfinity;
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (digits.ContainsAnyExcept("0123456789.eE+-")) return null;
        return double.TryParse(digits, Style, CultureInfo.InvariantCulture, out double value) ? (isNegative ? -value : value) : null;
    }

    public static long ParseInt(string source, long radix) =>
        (long)(TryParseInt(source, radix) ?? throw new BadFormatException($"Invalid number: {source}"));

    public static double ParseDouble(string source) =>
        (double)(TryParseDouble(source) ?? throw new BadFormatException($"Invalid double: {source}"));

    private static ReadOnlySpan<char> WithoutSign(string source, out bool isNegative)
    {
        var trimmed = source.AsSpan().Trim(Blanks);
        isNegative = trimmed is ['-', ..];
        return trimmed is ['-' or '+', ..] ? trimmed[1..] : trimmed;
    }
}
