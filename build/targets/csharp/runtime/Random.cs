// Random numbers, not for secrets.
namespace BallRuntime;

using global::System;

internal static partial class Ops
{
    public static double RandomDouble() => Random.Shared.NextDouble();

    public static long RandomInt(long least, long most)
    {
        if (least > most) throw new RangeError($"{IntText(least)} is above {IntText(most)}");

        // With 126 random bits, the bias of the remainder is negligible.
        Int128 bits = ((Int128)Random.Shared.NextInt64() << 63) | Random.Shared.NextInt64();
        return (long)(least + bits % ((Int128)most - least + 1));
    }
}
