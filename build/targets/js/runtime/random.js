// Random numbers, not for secrets.
import { error } from "./errors.js";
import { wrap } from "./integers.js";

export const randomDouble = () => Math.random();

export function randomInt(least, most) {
  if (least > most) throw error("RangeError", `${least} is above ${most}`);
  // With 96 random bits, the bias of the remainder is negligible.
  let bits = 0n;
  for (let word = 0; word < 3; word++) {
    bits = (bits << 32n) | BigInt(Math.floor(Math.random() * 2 ** 32));
  }
  return wrap(BigInt(least) + (bits % (BigInt(most) - BigInt(least) + 1n)));
}
