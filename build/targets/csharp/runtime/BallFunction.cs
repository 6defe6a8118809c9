// Function values.
namespace BallRuntime;

using global::System;

/// <summary>A closure's parameter, for calls that name arguments or leave some out.</summary>
internal readonly record struct BallParameter(string Name, bool IsNamed = false, bool HasDefault = false);

/// <summary>A closure, which any number of arguments may be passed to.</summary>
[BallName("Function")]
internal sealed class BallFunction
{
    /// <summary>What a parameter with a default holds when the caller leaves it out.</summary>
    public static readonly object Absent = new();

    private readonly Delegate body;
    private BallParameter[]? parameters;

    // The body again, when it takes that many positional arguments and nothing else.
    private Func<object?, object?>? unary;
    private Func<object?, object?, object?>? binary;

    public BallFunction(Func<object?> body) => this.body = body;

    public BallFunction(Func<object?, object?> body) => (this.body, unary, Arity) = (body, body, 1);

    public BallFunction(Func<object?, object?, object?> body) => (this.body, binary, Arity) = (body, body, 2);

    public BallFunction(int arity, Spread body) => (this.body, Arity) = (body, arity);

    public delegate object? Spread(object?[] arguments);

    public int Arity { get; }

    public int PositionalCount => parameters is null ? Arity : Array.FindAll(parameters, each => !each.IsNamed).Length;

    /// <summary>The delegate that stands for this function outside the package.</summary>
    public Delegate? Counterpart { get; set; }

    public BallFunction With(BallParameter[] described)
    {
        parameters = described;
        if (described[^1].IsNamed) (unary, binary) = (null, null);
        return this;
    }

    public object? Call() => Apply([], []);

    public object? Call(object? only)
    {
        Ops.CheckStack();
        return unary is null ? Apply([only], []) : unary(only);
    }

    public object? Call(object? first, object? second)
    {
        Ops.CheckStack();
        return binary is null ? Apply([first, second], []) : binary(first, second);
    }

    /// <summary>The last arguments are the named ones.</summary>
    public object? Apply(object?[] arguments, string[] names)
    {
        Ops.CheckStack();
        object?[] values = parameters is null && names.Length == 0 && arguments.Length == Arity ? arguments : Bind(arguments, names);
        return body switch
        {
            Spread spread => spread(values),
            _ when Arity == 0 => ((Func<object?>)body)(),
            _ when Arity == 1 => ((Func<object?, object?>)body)(values[0]),
            _ => ((Func<object?, object?, object?>)body)(values[0], values[1]),
        };
    }

    public override string ToString() => "Closure";

    private object?[] Bind(object?[] arguments, string[] names)
    {
        int positional = arguments.Length - names.Length;
        object?[] values = new object?[Arity];
        for (int index = 0; index < Arity; index++)
        {
            BallParameter parameter = parameters?[index] ?? default;
            int named = Array.IndexOf(names, parameter.Name);
            if (named >= 0) values[index] = arguments[positional + named];
            else if (index < positional && !parameter.IsNamed) values[index] = arguments[index];
            else if (parameter.HasDefault) values[index] = Absent;
        }
        return values;
    }
}
