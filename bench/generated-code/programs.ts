// The five programs in Ball. Each takes a size as its argument, and prints one line. `sizes` says
// how much work a compiled language and an interpreted one get.
import { constructor, def, programOf, type } from "../../fixtures/language/notation.ts";

const MAIN = def("void main()", "print(work(int.parse(std_args_get()[0])))");

const count = (name, end, body) =>
  `std_for(init: run(let(${name}, 0, 'int')), condition: ${name} < ${end}, update: ${name}++, body: ${body})`;

export const PROGRAMS = {
  recursion: {
    sizes: { compiled: 400, interpreted: 20 },
    file: programOf(
      def("int fibonacci(int n)", "n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2)"),
      def(
        "int work(int size)",
        `give(let(total, 0), ${count("i", "size", "total += fibonacci(24 + i % 3)")}, total)`,
      ),
      MAIN,
    ),
  },
  integers: {
    sizes: { compiled: 600_000, interpreted: 30_000 },
    file: programOf(
      def(
        "int steps(int start)",
        `give(let(n, start), let(taken, 0),
        std_while(condition: n > 1, body: run(n = n % 2 == 0 ? n ~/ 2 : 3 * n + 1, taken++)), taken)`,
      ),
      def(
        "int work(int size)",
        `give(let(hash, 0), ${count("i", "size", "hash = (hash * 31 + steps(i % 100000)) % 1000000007")}, hash)`,
      ),
      MAIN,
    ),
  },
  floats: {
    sizes: { compiled: 1500, interpreted: 200 },
    file: programOf(
      def(
        "int escape(double a; double b)",
        `give(let(x, 0.0), let(y, 0.0), let(n, 0),
        std_while(condition: n < 200 && x * x + y * y <= 4.0, body: run(let(next, x * x - y * y + a), y = 2.0 * x * y + b, x = next, n++)), n)`,
      ),
      def(
        "int work(int size)",
        `give(let(total, 0),
        ${count("row", "size", count("column", "size", "total += escape(3.0 * column / size - 2.0, 2.0 * row / size - 1.0)"))}, total)`,
      ),
      MAIN,
    ),
  },
  strings: {
    sizes: { compiled: 30_000, interpreted: 5000 },
    file: programOf(
      def(
        "String line(int seed)",
        `give(let(text, StringBuffer()), ${count("i", "100", "text.write('item $i: ${seed + i}, ')")}, text.toString())`,
      ),
      def(
        "int work(int size)",
        `give(let(total, 0), ${count("i", "size", "run(let(text, line(i).toUpperCase()), total += text.split(', ').length + text.codeUnitAt(i % 100))")}, total)`,
      ),
      MAIN,
    ),
  },
  maps: {
    sizes: { compiled: 6_000_000, interpreted: 1_000_000 },
    file: programOf(
      type(
        "Account",
        { fields: ["int balance = 0", "int deposits = 0"] },
        constructor("new()"),
        def("void deposit(int amount)", "run(balance += amount, deposits++)"),
      ),
      def(
        "int work(int size)",
        `give(let(accounts, {}, 'Map<int, Account>'),
        ${count(
          "i",
          "size",
          `run(let(key, i * 31 % 50021), let(account, accounts[key]),
          std_if(condition: account == null, then: run(account = Account(), accounts[key] = account)), account.deposit(i % 100))`,
        )},
        let(total, 0), std_for_in(variable: 'account', iterable: accounts.values, body: total += account.balance * account.deposits), total)`,
      ),
      MAIN,
    ),
  },
};
