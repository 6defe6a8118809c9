// What Ball code throws. Each built-in error extends the .NET exception of the same meaning.
namespace BallRuntime;

using global::System;
using global::System.IO;

/// <summary>One of Ball's built-in errors.</summary>
public interface IBallError
{
    /// <summary>The message as it was given, which may be any value or null.</summary>
    object? Detail { get; }
}

/// <summary>The root of this package's own exception classes.</summary>
public abstract class BallException : Exception
{
    internal BallException()
    {
    }

    /// <inheritdoc/>
    public override string Message => BallMessage;

    internal virtual string BallMessage => ToString();
}

/// <summary>Carries a thrown value that is no exception, such as a string.</summary>
public sealed class ThrownValue : Exception
{
    internal ThrownValue(object? value) => RawValue = value;

    /// <summary>What was thrown.</summary>
    public object? Value => Interop.Export<object>(RawValue);

    /// <inheritdoc/>
    public override string Message => Ops.Text(RawValue);

    internal object? RawValue { get; }
}

/// <summary>Ball's plain <c>Exception</c>.</summary>
[BallName("Exception")]
public sealed class GeneralException(object? detail) : Exception(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>Ball's plain <c>Error</c>.</summary>
[BallName("Error")]
public sealed class GeneralError(object? detail) : Exception(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>Text that cannot be parsed.</summary>
[BallName("FormatException")]
public sealed class BadFormatException(object? detail) : FormatException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>A failed operation on a file or directory.</summary>
public sealed class FileSystemException(object? detail) : IOException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>An int divided by zero.</summary>
public sealed class IntegerDivisionByZeroException(object? detail) : DivideByZeroException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>An argument that is not allowed.</summary>
public sealed class ArgumentError(object? detail) : ArgumentException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>A position or number out of range.</summary>
public sealed class RangeError(object? detail) : ArgumentOutOfRangeException(null, Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>An operation that the object's state does not allow.</summary>
public sealed class StateError(object? detail) : InvalidOperationException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>An operation that is not supported.</summary>
public sealed class UnsupportedError(object? detail) : NotSupportedException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>An operation that is not written yet.</summary>
public sealed class UnimplementedError(object? detail) : NotImplementedException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>A value of the wrong type.</summary>
public sealed class TypeError(object? detail) : InvalidCastException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>A failed assertion.</summary>
public sealed class AssertionError(object? detail) : Exception(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>A member that the value does not have.</summary>
public sealed class NoSuchMethodError(object? detail) : MissingMemberException(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}

/// <summary>Calls that nest too deeply.</summary>
public sealed class StackOverflowError(object? detail) : Exception(Ops.MessageText(detail)), IBallError
{
    /// <inheritdoc/>
    public object? Detail => detail;
}
