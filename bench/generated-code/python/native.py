"""The programs of ../programs.ts, written directly in Python: python3 native.py NAME SIZE"""

import sys


def fibonacci(n):
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


def recursion(size):
    total = 0
    for i in range(size):
        total += fibonacci(24 + i % 3)
    return total


def steps(n):
    taken = 0
    while n > 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        taken += 1
    return taken


def integers(size):
    digest = 0
    for i in range(size):
        digest = (digest * 31 + steps(i % 100000)) % 1000000007
    return digest


def escape(a, b):
    x = y = 0.0
    n = 0
    while n < 200 and x * x + y * y <= 4.0:
        x, y = x * x - y * y + a, 2.0 * x * y + b
        n += 1
    return n


def floats(size):
    total = 0
    for row in range(size):
        for column in range(size):
            total += escape(3.0 * column / size - 2.0, 2.0 * row / size - 1.0)
    return total


def line(seed):
    return "".join([f"item {i}: {seed + i}, " for i in range(100)])


def strings(size):
    total = 0
    for i in range(size):
        text = line(i).upper()
        total += len(text.split(", ")) + ord(text[i % 100])
    return total


class Account:
    def __init__(self):
        self.balance = 0
        self.deposits = 0

    def deposit(self, amount):
        self.balance += amount
        self.deposits += 1


def maps(size):
    accounts = {}
    for i in range(size):
        key = i * 31 % 50021
        account = accounts.get(key)
        if account is None:
            account = accounts[key] = Account()
        account.deposit(i % 100)
    return sum(account.balance * account.deposits for account in accounts.values())


PROGRAMS = {each.__name__: each for each in (recursion, integers, floats, strings, maps)}

print(PROGRAMS[sys.argv[1]](int(sys.argv[2])))
