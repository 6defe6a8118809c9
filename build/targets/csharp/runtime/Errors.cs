// Making, throwing and catching errors.
namespace BallRuntime;

using global::System;
using global::System.Runtime.CompilerServices;
using global::System.Runtime.ExceptionServices;

internal static partial class Ops
{
    public static IBallError Error(string kind, object? message) => kind switch
    {
        "Exception" => new GeneralException(message),
        "FormatException" => new BadFormatException(message),
        "FileSystemException" => new FileSystemException(message),
        "IntegerDivisionByZeroException" => new IntegerDivisionByZeroException(message),
        "ArgumentError" => new ArgumentError(message),
        "RangeError" => new RangeError(message),
        "StateError" => new StateError(message),
        "UnsupportedError" => new UnsupportedError(message),
        "UnimplementedError" => new UnimplementedError(message),
        "TypeError" => new TypeError(message),
        "AssertionError" => new AssertionError(message),
        "NoSuchMethodError" => new NoSuchMethodError(message),
        "StackOverflowError" => new StackOverflowError(message),
        _ => new GeneralError(message),
    };

    public static bool IsError(object? value, string kind) => value is IBallError && kind switch
    {
        "Exception" => IsException(value),
        "Error" => !IsException(value),
        "ArgumentError" => value is ArgumentError or RangeError,
        "UnsupportedError" => value is UnsupportedError or UnimplementedError,
        _ => TypeName(value) == kind,
    };

    private static bool IsException(object value) =>
        value is GeneralException or BadFormatException or FileSystemException or IntegerDivisionByZeroException;

    public static string? MessageText(object? detail) => detail is null ? null : Text(detail);

    private static string ErrorText(IBallError error)
    {
        string label = error switch
        {
            ArgumentError => "Invalid argument(s)",
            StateError => "Bad state",
            UnsupportedError => "Unsupported operation",
            AssertionError => "Assertion failed",
            StackOverflowError => "Stack Overflow",
            _ => TypeName(error),
        };
        return error.Detail is null ? label : PairText(label, error.Detail);
    }

    public static Exception Thrown(object? value) => value as Exception ?? new ThrownValue(value);

    /// <summary>Throws again with the stack trace kept. The result only lets the caller write <c>throw</c>.</summary>
    public static Exception Rethrown(Exception fault)
    {
        ExceptionDispatchInfo.Throw(fault);
        return fault;
    }

    /// <summary>What a catch clause sees.</summary>
    public static object? Caught(Exception fault) => fault switch
    {
        ThrownValue thrown => thrown.RawValue,
        IBallError or BallException => fault,
        InvalidCastException or NullReferenceException => new TypeError(fault.Message),
        IndexOutOfRangeException or ArgumentOutOfRangeException => new RangeError(fault.Message),
        _ => new GeneralException(fault.Message),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CheckIndex(long index, int length) =>
        unchecked((ulong)index < (ulong)length) ? (int)index : throw OutOfRange(index, 0, length - 1);

    public static int CheckRange(long value, long least, long most) =>
        value >= least && value <= most ? (int)value : throw OutOfRange(value, least, most);

    /// <summary>The end of a slice, where null means the length.</summary>
    private static int CheckEnd(long start, object? end, long length) =>
        CheckRange(end is null ? length : AsInt(end), CheckRange(start, 0, length), length);

    private static RangeError OutOfRange(long value, long least, long most)
    {
        string range = most < least ? "the range is empty" : $"it is not in {IntText(least)}..{IntText(most)}";
        return new RangeError($"{IntText(value)} is out of range: {range}");
    }
}
