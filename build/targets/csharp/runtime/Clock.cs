// The time of day, and waiting.
namespace BallRuntime;

using global::System;
using global::System.Threading;

internal static partial class Ops
{
    public static long NowMicroseconds() => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;

    public static void Sleep(long milliseconds) => Thread.Sleep((int)Math.Clamp(milliseconds, 0, int.MaxValue));
}
