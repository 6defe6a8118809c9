// Timestamps as ISO 8601 text.
namespace BallRuntime;

using global::System;
using global::System.Globalization;
using global::System.Text.RegularExpressions;

internal static partial class Ops
{
    // DateTime ends at the year 9999, but the calendar repeats every 400 years.
    private const long MillisecondsIn400Years = 146_097 * 86_400_000L;
    private const long LastTimestamp = 8_640_000_000_000_000;

    private const string TimestampPattern =
        @"^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,3})\d*)?)?(?:Z|([+-])(\d\d):?(\d\d))?)?\z";

    public static string FormatTimestamp(long milliseconds)
    {
        if (milliseconds is < -LastTimestamp or > LastTimestamp) throw OutOfRange(milliseconds, -LastTimestamp, LastTimestamp);
        var (cycles, rest) = Math.DivRem(milliseconds, MillisecondsIn400Years);
        DateTime time = DateTime.UnixEpoch.AddTicks(rest * TimeSpan.TicksPerMillisecond);
        long year = time.Year + 400 * cycles;
        return year.ToString(year is >= 0 and <= 9999 ? "0000" : "+000000;-000000", CultureInfo.InvariantCulture)
            + time.ToString("-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
    }

    public static long ParseTimestamp(string source)
    {
        Match match = Regex.Match(source, TimestampPattern, RegexOptions.ECMAScript);
        if (!match.Success) throw new BadFormatException($"Invalid date format: {source}");
        int Part(int group, int width = 1) => int.Parse(match.Groups[group].Value.PadRight(width, '0'), CultureInfo.InvariantCulture);

        int offset = (Part(9) * 60 + Part(10)) * (match.Groups[8].Value == "-" ? -1 : 1);
        DateTime time = new DateTime(2000 + Part(1) % 400, 1, 1).AddMonths(Part(2) - 1)
            + new TimeSpan(Part(3) - 1, Part(4), Part(5) - offset, Part(6), Part(7, 3));
        return (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond + (Part(1) / 400 - 5) * MillisecondsIn400Years;
    }
}
