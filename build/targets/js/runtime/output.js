// Writing lines. This part needs nothing but a console, so it works in a browser.
import { streams } from "./values.js";

export const print = (line) => streams.output(line);
export const printError = (line) => streams.error(line);
