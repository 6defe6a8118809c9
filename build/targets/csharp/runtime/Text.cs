// The printed form of every value, and the units of strings.
namespace BallRuntime;

using global::System;
using global::System.Collections.Concurrent;
using global::System.Collections.Generic;
using global::System.Globalization;

internal static partial class Ops
{
    /// <summary>Unicode's White_Space, and the byte order mark.</summary>
    private const string Blanks =
        "\t\n\v\f\r \u0085\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

    private static readonly string?[] AsciiUnits = new string?[128];

    [ThreadStatic]
    private static HashSet<object>? beingPrinted;

    public static string Text(object? value)
    {
        CheckStack();
        return value switch
        {
            string text => text,
            long whole => IntText(whole),
            double number => DoubleText(number),
            bool truth => truth ? "true" : "false",
            null => "null",
            IBallError error => ErrorText(error),
            Enum plain => EnumTexts.Of(plain),
            _ => value.ToString() ?? "",
        };
    }

    public static string InstanceText(object value) => $"Instance of '{TypeName(value)}'";

    public static string IntText(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string DoubleText(double value)
    {
        if (!double.IsFinite(value)) return value.ToString(CultureInfo.InvariantCulture);
        var (digits, exponent) = ShortestDigits(value);
        string magnitude = exponent is < -6 or > 20 ? Scientific(digits, exponent) : Positional(digits, exponent);
        return SignText(value) + magnitude + (exponent <= 20 && exponent >= digits.Length - 1 ? ".0" : "");
    }

    private static string SignText(double value) => double.IsNegative(value) ? "-" : "";

    /// <summary>The fewest digits that read back exactly, and the power of ten of the first.</summary>
    private static (string Digits, int Exponent) ShortestDigits(double value)
    {
        if (value == 0) return ("0", 0);
        string[] parts = Math.Abs(value).ToString("R", CultureInfo.InvariantCulture).Split('E');
        int exponent = parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        int point = parts[0].Contains('.') ? parts[0].IndexOf('.') : parts[0].Length;
        string padded = parts[0].Replace(".", "");
        string digits = padded.TrimStart('0');
        return (digits.TrimEnd('0'), exponent + point - 1 - (padded.Length - digits.Length));
    }

    private static string Scientific(string digits, int exponent) =>
        $"{Positional(digits, 0)}e{(exponent < 0 ? "" : "+")}{IntText(exponent)}";

    private static string Positional(string digits, int exponent)
    {
        if (exponent < 0) return "0." + new string('0', -exponent - 1) + digits;
        return digits.Length > exponent + 1 ? digits.Insert(exponent + 1, ".") : digits.PadRight(exponent + 1, '0');
    }

    public static string PairText(object? key, object? value) => $"{Text(key)}: {Text(value)}";

    /// <summary>The items are computed lazily, so that a collection can be met again inside itself.</summary>
    public static string Enclose(object collection, char open, IEnumerable<string> items, char close)
    {
        beingPrinted ??= new(ReferenceEqualityComparer.Instance);
        if (!beingPrinted.Add(collection)) return $"{open}...{close}";
        try
        {
            return open + string.Join(", ", items) + close;
        }
        finally
        {
            beingPrinted.Remove(collection);
        }
    }

    public static long StringCodeUnitAt(string text, long index) => text[CheckIndex(index, text.Length)];

    public static string StringAt(string text, long index) => UnitText(text[CheckIndex(index, text.Length)]);

    private static string UnitText(char unit) => unit < AsciiUnits.Length ? AsciiUnits[unit] ??= unit.ToString() : unit.ToString();

    private static class EnumTexts
    {
        private static readonly ConcurrentDictionary<Enum, string> Known = new();

        public static string Of(Enum value) => Known.GetOrAdd(value, static each =>
        {
            var field = each.GetType().GetField(each.ToString());
            return $"{TypeName(each)}.{(field is null ? each : BallNameAttribute.Of(field))}";
        });
    }
}
