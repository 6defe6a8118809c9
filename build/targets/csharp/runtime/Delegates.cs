// Function values as delegates of any type, and the reverse.
namespace BallRuntime;

using global::System;
using global::System.Collections.Concurrent;
using global::System.Linq;
using global::System.Linq.Expressions;
using global::System.Reflection;

internal static partial class Interop
{
    private static readonly ConcurrentDictionary<Type, Func<Delegate, object?[], object?>> Callers = new();
    private static readonly ConcurrentDictionary<Type, Func<BallFunction, Delegate>> Wrappers = new();

    private static BallFunction ImportDelegate(Delegate callback)
    {
        var call = Callers.GetOrAdd(callback.GetType(), CompileCaller);
        int arity = SignatureOf(callback.GetType()).GetParameters().Length;
        return new BallFunction(arity, arguments => Import(call(callback, arguments))) { Counterpart = callback };
    }

    private static Delegate ExportFunction(BallFunction function, Type type)
    {
        if (type.IsInstanceOfType(function.Counterpart)) return function.Counterpart;
        if (!type.IsSubclassOf(typeof(MulticastDelegate)))
        {
            type = Expression.GetDelegateType([.. Enumerable.Repeat(typeof(object), function.PositionalCount + 1)]);
        }
        Delegate wrapper = Wrappers.GetOrAdd(type, CompileWrapper)(function);
        Imported.AddOrUpdate(wrapper, function);
        function.Counterpart ??= wrapper;
        return wrapper;
    }

    // (callback, arguments) => ((Func<A, R>)callback)(Export<A>(arguments[0]))
    private static Func<Delegate, object?[], object?> CompileCaller(Type type)
    {
        var callback = Expression.Parameter(typeof(Delegate));
        var arguments = Expression.Parameter(typeof(object[]));
        var values = SignatureOf(type).GetParameters()
            .Select(each => Exported(Expression.ArrayIndex(arguments, Expression.Constant(each.Position)), each.ParameterType));
        Expression call = Expression.Invoke(Expression.Convert(callback, type), values);
        Expression result = call.Type == typeof(void) ? Expression.Block(call, Expression.Constant(null)) : Boxed(call);
        return Expression.Lambda<Func<Delegate, object?[], object?>>(result, callback, arguments).Compile();
    }

    // function => (A a) => Export<R>(CallFromHost(function, [a]))
    private static Func<BallFunction, Delegate> CompileWrapper(Type type)
    {
        MethodInfo signature = SignatureOf(type);
        var function = Expression.Parameter(typeof(BallFunction));
        var parameters = Array.ConvertAll(signature.GetParameters(), each => Expression.Parameter(each.ParameterType));
        var arguments = Expression.NewArrayInit(typeof(object), parameters.Select(Boxed));
        Expression call = Expression.Call(typeof(Interop), nameof(CallFromHost), null, function, arguments);
        Expression result = signature.ReturnType == typeof(void) ? call : Exported(call, signature.ReturnType);
        return Expression.Lambda<Func<BallFunction, Delegate>>(Expression.Lambda(type, result, parameters), function).Compile();
    }

    private static object? CallFromHost(BallFunction function, object?[] arguments) =>
        function.Apply(Array.ConvertAll(arguments, Import), []);

    private static MethodInfo SignatureOf(Type type) => type.GetMethod(nameof(Action.Invoke))!;

    private static Expression Boxed(Expression value) => Expression.Convert(value, typeof(object));

    private static Expression Exported(Expression value, Type type) => Expression.Call(typeof(Interop), nameof(Export), [type], value);
}
