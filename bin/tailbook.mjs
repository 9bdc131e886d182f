#!/usr/bin/env node
// @ts-check
import process from "node:process";
import { isCheckout, launch } from "./launch.mjs";

launch(isCheckout ? "cli/main.ts" : "dist/cli/main.js", process.argv.slice(2));
