// The programs of ../programs.ts, written directly in JavaScript: node native.js NAME SIZE

const fibonacci = (n) => (n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2));

function steps(start) {
  let taken = 0;
  for (let n = start; n > 1; taken++) n = n % 2 === 0 ? n / 2 : 3 * n + 1;
  return taken;
}

function escape(a, b) {
  let x = 0;
  let y = 0;
  let n = 0;
  while (n < 200 && x * x + y * y <= 4) {
    const next = x * x - y * y + a;
    y = 2 * x * y + b;
    x = next;
    n++;
  }
  return n;
}

function line(seed) {
  let text = "";
  for (let i = 0; i < 100; i++) text += `item ${i}: ${seed + i}, `;
  return text;
}

class Account {
  balance = 0;
  deposits = 0;

  deposit(amount) {
    this.balance += amount;
    this.deposits++;
  }
}

const PROGRAMS = {
  recursion(size) {
    let total = 0;
    for (let i = 0; i < size; i++) total += fibonacci(24 + (i % 3));
    return total;
  },

  integers(size) {
    let hash = 0;
    for (let i = 0; i < size; i++) hash = (hash * 31 + steps(i % 100000)) % 1000000007;
    return hash;
  },

  floats(size) {
    let total = 0;
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        total += escape((3 * column) / size - 2, (2 * row) / size - 1);
      }
    }
    return total;
  },

  strings(size) {
    let total = 0;
    for (let i = 0; i < size; i++) {
      const text = line(i).toUpperCase();
      total += text.split(", ").length + text.charCodeAt(i % 100);
    }
    return total;
  },

  maps(size) {
    const accounts = new Map();
    for (let i = 0; i < size; i++) {
      const key = (i * 31) % 50021;
      let account = accounts.get(key);
      if (account === undefined) accounts.set(key, (account = new Account()));
      account.deposit(i % 100);
    }
    let total = 0;
    for (const account of accounts.values()) total += account.balance * account.deposits;
    return total;
  },
};

console.log(String(PROGRAMS[process.argv[2]](Number(process.argv[3]))));
