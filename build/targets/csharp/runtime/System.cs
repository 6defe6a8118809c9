// The process: its input, environment, arguments and end.
namespace BallRuntime;

using global::System;
using global::System.Linq;
using global::System.Text;

internal static partial class Ops
{
    // Console.ReadLine would also end a line at a lone carriage return.
    public static string ReadLine()
    {
        Console.Out.Flush();
        var line = new StringBuilder();
        for (int unit; (unit = Console.In.Read()) is not ('\n' or -1);) line.Append((char)unit);
        if (line is [.., '\r']) line.Length--;
        return line.ToString();
    }

    public static string EnvironmentVariable(string name) => Environment.GetEnvironmentVariable(name) ?? "";

    public static BallList ProgramArguments() => BallList.From(Environment.GetCommandLineArgs().Skip(1));

    public static void Exit(long status)
    {
        Console.Out.Flush();
        Environment.Exit((int)(status & 255));
    }
}
