// The programs of ../programs.ts, written directly in C#: dotnet native.dll NAME SIZE
using System;
using System.Collections.Generic;
using System.Text;

internal static class Native
{
    private static void Main(string[] arguments)
    {
        long size = long.Parse(arguments[1]);
        Console.WriteLine(arguments[0] switch
        {
            "recursion" => Recursion(size),
            "integers" => Integers(size),
            "floats" => Floats(size),
            "strings" => Strings(size),
            "maps" => Maps(size),
            _ => throw new ArgumentException(arguments[0]),
        });
    }

    private static long Fibonacci(long n) => n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2);

    private static long Recursion(long size)
    {
        long total = 0;
        for (long i = 0; i < size; i++) total += Fibonacci(24 + i % 3);
        return total;
    }

    private static long Steps(long start)
    {
        long taken = 0;
        for (long n = start; n > 1; taken++) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
        return taken;
    }

    private static long Integers(long size)
    {
        long hash = 0;
        for (long i = 0; i < size; i++) hash = (hash * 31 + Steps(i % 100000)) % 1000000007;
        return hash;
    }

    private static long Escape(double a, double b)
    {
        double x = 0, y = 0;
        long n = 0;
        for (; n < 200 && x * x + y * y <= 4; n++) (x, y) = (x * x - y * y + a, 2 * x * y + b);
        return n;
    }

    private static long Floats(long size)
    {
        long total = 0;
        for (long row = 0; row < size; row++)
        {
            for (long column = 0; column < size; column++) total += Escape(3.0 * column / size - 2, 2.0 * row / size - 1);
        }
        return total;
    }

    private static string Line(long seed)
    {
        var text = new StringBuilder();
        for (long i = 0; i < 100; i++) text.Append($"item {i}: {seed + i}, ");
        return text.ToString();
    }

    private static long Strings(long size)
    {
        long total = 0;
        for (long i = 0; i < size; i++)
        {
            string text = Line(i).ToUpperInvariant();
            total += text.Split(", ").Length + text[(int)(i % 100)];
        }
        return total;
    }

    private static long Maps(long size)
    {
        var accounts = new Dictionary<long, Account>();
        for (long i = 0; i < size; i++)
        {
            long key = i * 31 % 50021;
            if (!accounts.TryGetValue(key, out Account account)) accounts[key] = account = new Account();
            account.Deposit(i % 100);
        }
        long total = 0;
        foreach (Account account in accounts.Values) total += account.Balance * account.Deposits;
        return total;
    }

    private sealed class Account
    {
        public long Balance { get; private set; }

        public long Deposits { get; private set; }

        public void Deposit(long amount)
        {
            Balance += amount;
            Deposits++;
        }
    }
}
