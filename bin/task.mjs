// @ts-check
// Runs one of the scripts in tasks/: test, check, format, build or bench.
import process from "node:process";
import { launch } from "./launch.mjs";

const [name, ...args] = process.argv.slice(2);
launch(`tasks/${name}.ts`, args);
