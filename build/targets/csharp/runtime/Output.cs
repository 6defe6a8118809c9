// Writing lines, which end alike on every system.
namespace BallRuntime;

using global::System;

internal static partial class Ops
{
    public static void Print(string line) => Console.Out.Write(line + "\n");

    public static void PrintError(string line)
    {
        Console.Out.Flush();
        Console.Error.Write(line + "\n");
    }
}
