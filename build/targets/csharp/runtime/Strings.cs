// String operations: by UTF-16 unit, and the same in every culture.
namespace BallRuntime;

using global::System;
using global::System.Collections.Generic;
using global::System.Globalization;
using global::System.Linq;
using global::System.Text;

internal static partial class Ops
{
    public static long StringIndexOf(string text, string part, long from) =>
        text.IndexOf(part, CheckRange(from, 0, text.Length), StringComparison.Ordinal);

    public static long StringLastIndexOf(string text, string part) => text.LastIndexOf(part, StringComparison.Ordinal);

    public static bool StringStartsWith(string text, string part) => text.StartsWith(part, StringComparison.Ordinal);

    public static bool StringEndsWith(string text, string part) => text.EndsWith(part, StringComparison.Ordinal);

    public static string Substring(string text, long start, object? end) =>
        text[CheckRange(start, 0, text.Length)..CheckEnd(start, end, text.Length)];

    public static string StringFromCodePoint(long code) =>
        CheckRange(code, 0, 0x10FFFF) <= char.MaxValue ? UnitText((char)code) : char.ConvertFromUtf32((int)code);

    public static BallList StringRunes(string text) => BallList.From(CodePoints(text).Select(code => Box(code)));

    public static BallList StringCodeUnits(string text) => BallList.From(text.Select(unit => Box(unit)));

    public static string TrimStart(string text) => text[^text.AsSpan().TrimStart(Blanks).Length..];

    public static string TrimEnd(string text) => text[..text.AsSpan().TrimEnd(Blanks).Length];

    public static string ReplaceFirst(string text, string from, string to)
    {
        int start = text.IndexOf(from, StringComparison.Ordinal);
        return start < 0 ? text : string.Concat(text.AsSpan(0, start), to, text.AsSpan(start + from.Length));
    }

    public static string ReplaceAll(string text, string from, string to) =>
        from == "" ? to + string.Concat(text.Select(unit => unit + to)) : text.Replace(from, to, StringComparison.Ordinal);

    public static BallList Split(string text, string separator) => separator == "" ? Elements(text) : BallList.From(text.Split(separator));

    public static string PadLeft(string text, long width, string padding) => Padding(text, width, padding) + text;

    public static string PadRight(string text, long width, string padding) => text + Padding(text, width, padding);

    private static string Padding(string text, long width, string padding) => Repeat(padding, Math.Max(width, 0) - text.Length);

    public static string ToUpperCase(string text) =>
        Ascii.IsValid(text) ? text.ToUpperInvariant() : string.Concat(CodePoints(text).Select(Casing.Upper));

    public static string ToLowerCase(string text)
    {
        if (Ascii.IsValid(text)) return text.ToLowerInvariant();
        int[] codes = [.. CodePoints(text)];
        return string.Concat(codes.Select((_, index) => Casing.Lower(codes, index)));
    }

    /// <summary>Unlike .NET's runes, these include lone surrogates.</summary>
    private static IEnumerable<int> CodePoints(string text)
    {
        for (int index = 0; index < text.Length; index++)
        {
            yield return char.IsSurrogatePair(text, index) ? char.ConvertToUtf32(text, index++) : text[index];
        }
    }

    /// <summary>Unicode's full case mapping. .NET has only the part that maps one letter to one.</summary>
    private static class Casing
    {
        // Each word is a letter followed by its upper case.
        private const string SpecialUpperCases =
            "\u00b5\u039c \u00dfSS \u0131I \u0149\u02bcN \u017fS \u01f0J\u030c \u0390\u0399\u0308\u0301 " +
            "\u03b0\u03a5\u0308\u0301 \u0587\u0535\u0552 \u1e96H\u0331 \u1e97T\u0308 \u1e98W\u030a \u1e99Y\u030a " +
            "\u1e9aA\u02be \u1f50\u03a5\u0313 \u1f52\u03a5\u0313\u0300 \u1f54\u03a5\u0313\u0301 \u1f56\u03a5\u0313\u0342 " +
            "\u1f80\u1f08\u0399 \u1f81\u1f09\u0399 \u1f82\u1f0a\u0399 \u1f83\u1f0b\u0399 \u1f84\u1f0c\u0399 " +
            "\u1f85\u1f0d\u0399 \u1f86\u1f0e\u0399 \u1f87\u1f0f\u0399 \u1f88\u1f08\u0399 \u1f89\u1f09\u0399 " +
            "\u1f8a\u1f0a\u0399 \u1f8b\u1f0b\u0399 \u1f8c\u1f0c\u0399 \u1f8d\u1f0d\u0399 \u1f8e\u1f0e\u0399 " +
            "\u1f8f\u1f0f\u0399 \u1f90\u1f28\u0399 \u1f91\u1f29\u0399 \u1f92\u1f2a\u0399 \u1f93\u1f2b\u0399 " +
            "\u1f94\u1f2c\u0399 \u1f95\u1f2d\u0399 \u1f96\u1f2e\u0399 \u1f97\u1f2f\u0399 \u1f98\u1f28\u0399 " +
            "\u1f99\u1f29\u0399 \u1f9a\u1f2a\u0399 \u1f9b\u1f2b\u0399 \u1f9c\u1f2c\u0399 \u1f9d\u1f2d\u0399 " +
            "\u1f9e\u1f2e\u0399 \u1f9f\u1f2f\u0399 \u1fa0\u1f68\u0399 \u1fa1\u1f69\u0399 \u1fa2\u1f6a\u0399 " +
            "\u1fa3\u1f6b\u0399 \u1fa4\u1f6c\u0399 \u1fa5\u1f6d\u0399 \u1fa6\u1f6e\u0399 \u1fa7\u1f6f\u0399 " +
            "\u1fa8\u1f68\u0399 \u1fa9\u1f69\u0399 \u1faa\u1f6a\u0399 \u1fab\u1f6b\u0399 \u1fac\u1f6c\u0399 " +
            "\u1fad\u1f6d\u0399 \u1fae\u1f6e\u0399 \u1faf\u1f6f\u0399 \u1fb2\u1fba\u0399 \u1fb3\u0391\u0399 " +
            "\u1fb4\u0386\u0399 \u1fb6\u0391\u0342 \u1fb7\u0391\u0342\u0399 \u1fbc\u0391\u0399 \u1fc2\u1fca\u0399 " +
            "\u1fc3\u0397\u0399 \u1fc4\u0389\u0399 \u1fc6\u0397\u0342 \u1fc7\u0397\u0342\u0399 \u1fcc\u0397\u0399 " +
            "\u1fd2\u0399\u0308\u0300 \u1fd3\u0399\u0308\u0301 \u1fd6\u0399\u0342 \u1fd7\u0399\u0308\u0342 " +
            "\u1fe2\u03a5\u0308\u0300 \u1fe3\u03a5\u0308\u0301 \u1fe4\u03a1\u0313 \u1fe6\u03a5\u0342 " +
            "\u1fe7\u03a5\u0308\u0342 \u1ff2\u1ffa\u0399 \u1ff3\u03a9\u0399 \u1ff4\u038f\u0399 \u1ff6\u03a9\u0342 " +
            "\u1ff7\u03a9\u0342\u0399 \u1ffc\u03a9\u0399 \ufb00FF \ufb01FI \ufb02FL \ufb03FFI \ufb04FFL \ufb05ST \ufb06ST " +
            "\ufb13\u0544\u0546 \ufb14\u0544\u0535 \ufb15\u0544\u053b \ufb16\u054e\u0546 \ufb17\u0544\u053d";

        private const string IgnorablePunctuation = "'.:\u00b7\u0387\u055f\u05f4\u2018\u2019\u2024\u2027\ufe13\ufe52\ufe55\uff07\uff0e\uff1a";

        private static readonly Dictionary<int, string> Special =
            SpecialUpperCases.Split(' ').ToDictionary(word => (int)word[0], word => word[1..]);

        public static string Upper(int code) => Special.GetValueOrDefault(code) ?? StringFromCodePoint(code).ToUpperInvariant();

        public static string Lower(int[] codes, int index) => codes[index] switch
        {
            '\u0130' => "i\u0307",
            '\u03a3' when MeetsCased(codes, index, -1) && !MeetsCased(codes, index, 1) => "\u03c2", // A sigma that ends a word.
            int code => StringFromCodePoint(code).ToLowerInvariant(),
        };

        private static bool MeetsCased(int[] codes, int index, int step)
        {
            for (index += step; index >= 0 && index < codes.Length; index += step)
            {
                var category = CharUnicodeInfo.GetUnicodeCategory(codes[index]);
                if (category <= UnicodeCategory.TitlecaseLetter) return true;
                bool isIgnorable = category is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format
                    or UnicodeCategory.ModifierLetter or UnicodeCategory.ModifierSymbol;
                if (!isIgnorable && !IgnorablePunctuation.Contains(StringFromCodePoint(codes[index]))) return false;
            }
            return false;
        }
    }
}
