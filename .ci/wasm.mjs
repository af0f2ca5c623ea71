// Runs a Rust test program that was built for wasm32-unknown-unknown.
//
// That target can print nothing. A test that fails traps, and Node.js then prints the stack, which
// has the test's name in it.
import { readFileSync } from "node:fs";

Error.stackTraceLimit = 40;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
process.exitCode = instance.exports.main(0, 0);
console.log(process.exitCode === 0 ? "no test failed under WebAssembly" : "a test failed");
