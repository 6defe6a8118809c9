// JSON that keeps ints apart from doubles, keys in their order, and lone surrogates.
namespace BallRuntime;

using global::System;
using global::System.Collections.Generic;
using global::System.Globalization;
using global::System.Linq;
using global::System.Text;

internal static partial class Ops
{
    public static string JsonEncode(object? value) => new JsonWriter().Write(value).ToString();

    public static object? JsonDecode(string source) => new JsonReader(source).ReadAll();
}

internal sealed class JsonWriter
{
    public const string EscapedUnits = "\"\\\b\f\n\r\t";
    public const string EscapeLetters = "\"\\bfnrt";

    private readonly StringBuilder json = new();
    private readonly HashSet<object> open = [];

    public StringBuilder Write(object? value) => value switch
    {
        string text => WriteString(text),
        null or bool or long => json.Append(Ops.Text(value)),
        double number when double.IsFinite(number) => json.Append(Ops.DoubleText(number)),
        BallList list when open.Add(list) => WriteAll(list, '[', list.ToArray(), Write, ']'),
        BallMap map when map.Pairs().All(pair => pair.Key is string) && open.Add(map) => WriteAll(map, '{', map.Pairs(), WritePair, '}'),
        _ => throw new UnsupportedError($"{Ops.Text(value)} cannot be written as JSON"),
    };

    private StringBuilder WritePair((object? Key, object? Value) pair)
    {
        Write(pair.Key).Append(':');
        return Write(pair.Value);
    }

    private StringBuilder WriteAll<T>(object collection, char start, T[] items, Func<T, StringBuilder> write, char end)
    {
        Ops.CheckStack();
        json.Append(start);
        foreach (T item in items) write(item).Append(',');
        if (items.Length > 0) json.Length--;
        open.Remove(collection);
        return json.Append(end);
    }

    private StringBuilder WriteString(string text)
    {
        json.Append('"');
        for (int index = 0; index < text.Length; index++)
        {
            char unit = text[index];
            if (char.IsSurrogatePair(text, index)) json.Append(unit).Append(text[++index]);
            else if (EscapedUnits.Contains(unit)) json.Append('\\').Append(EscapeLetters[EscapedUnits.IndexOf(unit)]);
            else if (unit < ' ' || char.IsSurrogate(unit)) json.Append(CultureInfo.InvariantCulture, $"\\u{(int)unit:x4}");
            else json.Append(unit);
        }
        return json.Append('"');
    }
}

internal sealed class JsonReader(string source)
{
    private int position;

    private ReadOnlySpan<char> Rest => source.AsSpan(position);

    public object? ReadAll()
    {
        object? value = Read();
        SkipBlanks();
        return Rest.IsEmpty ? value : throw Unexpected();
    }

    private object? Read()
    {
        Ops.CheckStack();
        if (TakeToken("[")) return ReadList();
        if (TakeToken("{")) return ReadMap();
        if (Rest is ['"', ..]) return ReadString();
        if (TakeToken("true")) return true;
        if (TakeToken("false")) return false;
        return TakeToken("null") ? null : ReadNumber();
    }

    private BallList ReadList()
    {
        var list = new BallList();
        if (TakeToken("]")) return list;
        do list.Add(Read());
        while (TakeToken(","));
        return TakeToken("]") ? list : throw Unexpected();
    }

    private BallMap ReadMap()
    {
        var map = new BallMap();
        if (TakeToken("}")) return map;
        do map[ReadString()] = TakeToken(":") ? Read() : throw Unexpected();
        while (TakeToken(","));
        return TakeToken("}") ? map : throw Unexpected();
    }

    private string ReadString()
    {
        if (!TakeToken("\"")) throw Unexpected();
        var text = new StringBuilder();
        while (!TakeAny("\""))
        {
            if (Rest is not [>= ' ', ..]) throw Unexpected();
            text.Append(TakeAny("\\") ? ReadEscape() : source[position++]);
        }
        return text.ToString();
    }

    private char ReadEscape()
    {
        if (TakeAny("/")) return '/';
        if (TakeAny(JsonWriter.EscapeLetters)) return JsonWriter.EscapedUnits[JsonWriter.EscapeLetters.IndexOf(source[position - 1])];
        if (Rest is not ['u', _, _, _, _, ..] || Rest[1..5].ContainsAnyExcept("0123456789abcdefABCDEF")) throw Unexpected();
        position += 5;
        return (char)Convert.ToInt32(source[(position - 4)..position], 16);
    }

    private object ReadNumber()
    {
        int start = position;
        TakeAny("-");
        if (!TakeAny("0")) SkipDigits();
        if (TakeAny(".")) SkipDigits();
        if (TakeAny("eE"))
        {
            TakeAny("+-");
            SkipDigits();
        }
        var token = source.AsSpan(start..position);
        if (long.TryParse(token, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long whole)) return whole;
        return double.Parse(token, CultureInfo.InvariantCulture);
    }

    private void SkipDigits()
    {
        if (Rest is not [>= '0' and <= '9', ..]) throw Unexpected();
        position = source.Length - Rest.TrimStart("0123456789").Length;
    }

    private void SkipBlanks() => position = source.Length - Rest.TrimStart(" \t\r\n").Length;

    private bool TakeToken(string token)
    {
        SkipBlanks();
        bool isNext = Rest.StartsWith(token);
        if (isNext) position += token.Length;
        return isNext;
    }

    private bool TakeAny(string units)
    {
        bool isNext = !Rest.IsEmpty && units.Contains(Rest[0]);
        if (isNext) position++;
        return isNext;
    }

    private BadFormatException Unexpected() =>
        new(Rest.IsEmpty ? "Unexpected end of JSON input" : $"Unexpected character in JSON at position {position}");
}
