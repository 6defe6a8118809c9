// Runs a program's entry function.
namespace BallRuntime;

using global::Microsoft.Win32.SafeHandles;
using global::System;
using global::System.Diagnostics;
using global::System.IO;
using global::System.Linq;
using global::System.Reflection;
using global::System.Text;
using global::System.Threading;

internal static class Launcher
{
    private const int StackBytes = 32 * 1024 * 1024;
    private const int MostFramesShown = 40;
    private const int BrokenPipeStatus = 141;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Runs on the process's own streams, as UTF-8 whatever the locale.</summary>
    public static int Launch(Action entry, Func<string, string?> ballName)
    {
        var output = new BufferedOutput(StandardOutput());
        Console.SetOut(output);
        Console.SetError(Writer(Console.OpenStandardError()));
        Console.SetIn(new StreamReader(Console.OpenStandardInput(), Utf8, detectEncodingFromByteOrderMarks: false));

        // Output is buffered for speed, yet must show while a program computes or sleeps.
        using var flusher = new Timer(_ => Console.Out.Flush(), null, 50, 50);
        return Run(entry, ballName);
    }

    /// <summary>Gives the exit status. <paramref name="ballName"/> knows each method by its class and name.</summary>
    public static int Run(Action entry, Func<string, string?> ballName)
    {
        Exception? uncaught = null;
        void Attempt()
        {
            try
            {
                entry();
            }
            catch (Exception fault)
            {
                uncaught = fault;
            }
        }

        var thread = new Thread(Attempt, StackBytes);
        thread.Start();
        thread.Join();
        Console.Out.Flush();
        if (uncaught is null) return 0;
        Report(uncaught, entry.Method.Module, ballName);
        return 1;
    }

    public static StreamWriter Writer(Stream stream) => new(stream, Utf8) { AutoFlush = true };

    private static void Report(Exception fault, Module program, Func<string, string?> ballName)
    {
        var frames = new StackTrace(fault).GetFrames()
            .Select(frame => frame.GetMethod())
            .Where(method => method?.Module == program)
            .Select(method => ballName($"{method!.DeclaringType?.Name}.{method.Name}"))
            .OfType<string>()
            .Take(MostFramesShown);
        Console.Error.Write($"Unhandled exception:\n{Ops.Text(Ops.Caught(fault))}\n{string.Concat(frames.Select(name => $"  at {name}\n"))}");
    }

    /// <summary>The console's own stream ignores a closed pipe, which would keep an endless program running.</summary>
    private static Stream StandardOutput()
    {
        if (OperatingSystem.IsWindows()) return Console.OpenStandardOutput();
        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }

    private sealed class BufferedOutput(Stream stream) : StreamWriter(stream, Utf8, bufferSize: 1 << 15)
    {
        public override void Write(string? value) => ExitIfClosed(() => base.Write(value));

        public override void Flush() => ExitIfClosed(base.Flush);

        private static void ExitIfClosed(Action write)
        {
            try
            {
                write();
            }
            catch (IOException)
            {
                Environment.Exit(BrokenPipeStatus);
            }
        }
    }
}
