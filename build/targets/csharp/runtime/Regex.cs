// Regular expressions with ECMAScript's syntax and meaning.
namespace BallRuntime;

using global::System;
using global::System.Collections.Concurrent;
using global::System.Collections.Generic;
using global::System.Globalization;
using global::System.Linq;
using global::System.Text;
using global::System.Text.RegularExpressions;

internal static partial class Ops
{
    public static object? RegexFind(string text, string pattern) =>
        Pattern.Compile(pattern).Match(text) is { Success: true } match ? match.Value : null;

    public static BallList RegexFindAll(string text, string pattern) =>
        BallList.From(Pattern.Compile(pattern).Matches(text).Select(match => match.Value));

    public static string RegexReplaceFirst(string text, string pattern, string to) => Pattern.Compile(pattern).Replace(text, _ => to, 1);

    public static string RegexReplaceAll(string text, string pattern, string to) => Pattern.Compile(pattern).Replace(text, _ => to);
}

/// <summary>Rewrites a pattern in .NET's dialect. RegexOptions.ECMAScript covers too few of the differences.</summary>
internal sealed class Pattern(string source)
{
    private const int MostCached = 256;
    private const string Word = "0-9A-Z_a-z";
    private const string Boundary = $"(?:(?<=[{Word}])(?![{Word}])|(?<![{Word}])(?=[{Word}]))";
    private const string NoBoundary = $"(?!{Boundary})";

    private static readonly ConcurrentDictionary<string, Regex> Cache = new();
    private static readonly Regex Quantifier = new(@"\G(?:[*+?]|\{[0-9]+(?:,[0-9]*)?\})\??");
    private static readonly Regex GroupStart = new(@"\G\((?:\?(?:[:=!]|<[=!]|<(?<name>[\w$-[0-9]][\w$]*)>)|(?!\?))");
    private static readonly Regex Reference = new(@"\G\\(?:(?<number>[1-9][0-9]{0,8})|k<(?<name>[^>]*)>)");
    private static readonly Regex Code = new(@"\G(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|c[a-zA-Z]|[0-3][0-7]{0,2}|[4-7][0-7]?)");
    private static readonly Regex Capture = new(@"\\.|\[(?:\\.|[^\]\\])*\]|(?<open>\((?!\?)|\(\?<(?![=!])(?<name>[^>]*)>)", RegexOptions.Singleline);

    /// <summary>The name of each capturing group in order, or "". .NET would number the named ones last.</summary>
    private readonly List<string> groups =
        [.. Capture.Matches(source).Where(each => each.Groups["open"].Success).Select(each => each.Groups["name"].Value)];

    private int position;

    public static Regex Compile(string pattern)
    {
        if (Cache.TryGetValue(pattern, out Regex? known)) return known;
        if (Cache.Count >= MostCached) Cache.Clear();
        try
        {
            return Cache[pattern] = new Regex(new Pattern(pattern).Translate());
        }
        catch (ArgumentException)
        {
            throw new BadFormatException($"Invalid regular expression: /{pattern}/");
        }
    }

    private static string Literal(char unit) => @"\u" + ((int)unit).ToString("x4", CultureInfo.InvariantCulture);

    private string Translate()
    {
        var result = new StringBuilder();
        var areLookbehinds = new Stack<bool>();
        bool isRepeatable = false;
        if (groups.Where(name => name != "").GroupBy(name => name).Any(same => same.Count() > 1)) throw new ArgumentException("a name repeats");
        while (position < source.Length)
        {
            if (Take(Quantifier) is { } quantifier)
            {
                result.Append(isRepeatable ? quantifier.Value : throw new ArgumentException("nothing to repeat"));
                isRepeatable = false;
                continue;
            }
            string term = Term();
            bool opensGroup = term is "(" or "(?:" or "(?=" or "(?!" or "(?<=" or "(?<!";
            if (opensGroup) areLookbehinds.Push(term.Contains('<'));
            isRepeatable = term == ")"
                ? areLookbehinds.TryPop(out bool isLookbehind) && !isLookbehind
                : !opensGroup && term is not ("|" or "^" or @"\z" or Boundary or NoBoundary);
            result.Append(term);
        }
        return result.ToString();
    }

    private string Term()
    {
        if (Take(GroupStart) is { } group) return group.Groups["name"].Success ? "(" : group.Value;
        if (Backreference() is { } reference) return reference;
        if (Take(@"\b")) return Boundary;
        if (Take(@"\B")) return NoBoundary;
        if (Shorthand() is { } ranges) return $"[{ranges}]";
        return Next() switch
        {
            '(' => throw new ArgumentException("invalid group"),
            '.' => @"[^\n\r\u2028\u2029]",
            '$' => @"\z",
            '[' => CharacterClass(),
            '\\' => Literal(Escaped()),
            var unit => unit is '^' or '|' or ')' ? unit.ToString() : Literal(unit),
        };
    }

    /// <summary>A group that has not matched counts as empty. A number above the last group's is an octal code.</summary>
    private string? Backreference()
    {
        Match match = Reference.Match(source, position);
        bool isNamed = match.Groups["name"].Success;
        if (!match.Success || (isNamed && groups.All(name => name == ""))) return null;
        int number = isNamed
            ? groups.IndexOf(match.Groups["name"].Value) + 1
            : int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
        if (number == 0) throw new ArgumentException("no such group");
        if (number > groups.Count) return null;
        position += match.Length;
        return $@"(?({number})\k<{number}>|)";
    }

    private string CharacterClass()
    {
        bool isNegated = Take("^");
        var members = new StringBuilder();
        while (!Take("]"))
        {
            string from = ClassMember(out bool startsRange);
            members.Append(from);
            if (source.AsSpan(position) is not ['-', not ']', ..]) continue;
            position++;
            string to = ClassMember(out bool endsRange);
            members.Append(startsRange && endsRange ? "-" : Literal('-')).Append(to);
        }
        if (members.Length == 0) return isNegated ? @"[\s\S]" : @"[^\s\S]";
        return $"[{(isNegated ? "^" : "")}{members}]";
    }

    private string ClassMember(out bool isOneUnit)
    {
        string? ranges = Shorthand();
        isOneUnit = ranges is null;
        return ranges ?? Literal(Take(@"\") ? Escaped() : Next());
    }

    private string? Shorthand()
    {
        string? ranges = source.AsSpan(position) is not ['\\', var letter, ..] ? null : letter switch
        {
            'd' => "0-9",
            'D' => @"\x00-/:-\uffff",
            'w' => Word,
            'W' => @"\x00-/:-@\x5b-\x5e`{-\uffff",
            's' => @"\t-\r\ufeff\p{Z}",
            'S' => @"\x00-\x08\x0e-\x1f!-\x9f\xa1-\u167f\u1681-\u1fff\u200b-\u2027\u202a-\u202e\u2030-\u205e\u2060-\u2fff\u3001-\ufefe\uff00-\uffff",
            _ => null,
        };
        if (ranges is not null) position += 2;
        return ranges;
    }

    /// <summary>The unit that an escape stands for, read from after its backslash.</summary>
    private char Escaped()
    {
        if (Take(Code)?.Value is { } code)
        {
            if (code[0] == 'c') return (char)(code[1] % 32);
            return (char)(code[0] is 'x' or 'u' ? Convert.ToInt32(code[1..], 16) : Convert.ToInt32(code, 8));
        }
        if (source.AsSpan(position) is ['c', ..]) return '\\';
        char unit = Next();
        int control = "btnvfr".IndexOf(unit);
        return control < 0 ? unit : (char)('\b' + control);
    }

    private char Next() => position < source.Length ? source[position++] : throw new ArgumentException("unexpected end");

    private bool Take(string text)
    {
        bool isNext = source.AsSpan(position).StartsWith(text);
        if (isNext) position += text.Length;
        return isNext;
    }

    private Match? Take(Regex token)
    {
        Match match = token.Match(source, position);
        position += match.Length;
        return match.Success ? match : null;
    }
}
