// .NET ends the process when the stack is full, so recursive code checks first.
namespace BallRuntime;

using global::System;
using global::System.Runtime.CompilerServices;

internal static partial class Ops
{
    // Asking .NET costs more than a call does. It keeps 128 KB in reserve, so it is enough to ask
    // while the stack's top is in the first of every 8 KB.
    private const int UncheckedAddressBits = 0x1C00;

    // Catch and finally blocks run on top of the frames that overflowed.
    private const int RoomForHandlers = 64 * 1024;

    [ThreadStatic]
    private static nint overflowAddress;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CheckStack()
    {
        Unsafe.SkipInit(out byte top);
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref top);
        if ((address & UncheckedAddressBits) == 0) ProbeStack(address);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ProbeStack(nint address)
    {
        if (RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            overflowAddress = 0;
        }
        else if (overflowAddress == 0 || overflowAddress - address > RoomForHandlers)
        {
            overflowAddress = address;
            throw new StackOverflowError(null);
        }
    }
}
