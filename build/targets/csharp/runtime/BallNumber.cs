// Ball's num in the package's API.
namespace BallRuntime;

using global::System;

/// <summary>An int or a double, which remembers which of the two it is.</summary>
public readonly struct BallNumber : IEquatable<BallNumber>
{
    private readonly object? boxed;

    internal BallNumber(object boxed) => this.boxed = boxed;

    /// <summary>The number as a <see cref="long"/> or a <see cref="double"/>.</summary>
    public object Value => boxed ?? 0L;

    /// <summary>An int.</summary>
    public static implicit operator BallNumber(long value) => new(value);

    /// <summary>A double.</summary>
    public static implicit operator BallNumber(double value) => new(value);

    /// <summary>The nearest double.</summary>
    public static implicit operator double(BallNumber number) => Ops.AsDouble(number.Value);

    /// <summary>The number without its fraction.</summary>
    public static explicit operator long(BallNumber number) => number.Value is long whole ? whole : Ops.DoubleToInt(number);

    /// <inheritdoc/>
    public bool Equals(BallNumber other) => Ops.Equals(Value, other.Value);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Ops.Equals(Value, Interop.Import(obj));

    /// <inheritdoc/>
    public override int GetHashCode() => Ops.KeyHash(Value);

    /// <inheritdoc/>
    public override string ToString() => Ops.Text(Value);
}
