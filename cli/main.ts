import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { packageJson, userPath } from "../lib/datasets/locations.ts";
import { InputError } from "../lib/numeric/checks.ts";
import { DATE_ORDERS, RETURN_KINDS } from "../lib/series/reading/options.ts";
import { fetchCommand } from "./commands/fetch.ts";
import { initCommand } from "./commands/init.ts";
import { inspectCommand } from "./commands/inspect.ts";
import { labCommand } from "./commands/lab.ts";
import { riskCommand, withRiskFlags } from "./commands/risk.ts";
import { runCommand } from "./commands/run.ts";
import { each, number } from "./flag_values.ts";
import { inPlainWords } from "./system_errors.ts";

function workerCount(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1 to 999.");
  return Number(text);
}

function withKernelFlags(command: Command): Command {
  return command
    .option("--data <dir>", "look for series here first, as ID.csv")
    .option("--workers <n>", "worker threads (default: one for each core)", workerCount)
    .option("--width <mm>", "the width of figures, and the most that a table takes (default: 160)", number)
    .addOption(
      new Option("--font <family>", "figure font; serif matches LaTeX (default: sans)").choices(["sans", "serif"]),
    )
    .option("--font-size <pt>", "figure font size (default: 8)", number)
    .option("--greyscale", "greys and dashes in place of colours")
    .option("--locale <tag>", "decimal marks and month names, such as pl")
    .option("--label <old=new>", "replace a label or caption; repeatable", each(String))
    .option("--style <file>", "the six settings above, as JSON");
}

function withReadingFlags(command: Command): Command {
  return command
    .option("--from <date>", "the first day, as YYYY-MM-DD")
    .option("--to <date>", "the last day")
    .option("--date-column <name>", "the header or position of the dates, if there are several")
    .addOption(new Option("--date-order <order>", "the order of day, month and year").choices(DATE_ORDERS))
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices(["point", "comma"]))
    .addOption(new Option("--returns <kind>", "the column holds returns").choices(RETURN_KINDS))
    .option("--encoding <name>", "such as windows-1250")
    .option("--sheet <name>", "a workbook's sheet")
    .option("--json", "print JSON");
}

const program = new Command("tailbook").description(
  "Tail-risk studies, run again; and the same analysis of your own prices.",
)
  .version(packageJson<{ version: string }>("package.json").version).exitOverride();

withKernelFlags(
  program.command("run").description("run notebooks and write their reports")
    .argument("[notebooks...]", "paths, numbers (02) or studies (bitcoin); all by default")
    .option("-p, --parameter <name=value>", "set a notebook parameter; repeatable", each(String))
    .option("--out <dir>", "where reports go (default: reports)")
    .option("--fetch", "download the studies' series first"),
).action(runCommand);

program.command("fetch").description("download the studies' series, or any symbol from Yahoo")
  .argument("[series...]", "ids from the catalogue; all by default")
  .option("--data <dir>", "save here (default: data/downloads)")
  .option("--yahoo <symbol>", "a Yahoo Finance symbol; repeatable", each(String))
  .action(fetchCommand);

withReadingFlags(
  program.command("inspect").description("show how a price file is read").argument("<file>")
    .option("--column <name>", "a header, symbol or position")
    .option("--symbol <name>", "one series of a file that has several"),
).action(inspectCommand);

withKernelFlags(withReadingFlags(withRiskFlags(program.command("risk")))).action(riskCommand);

withKernelFlags(
  program.command("lab").description("register the kernel and open Jupyter on the notebooks")
    .argument("[jupyter-arguments...]", "passed on to Jupyter; put -- before them")
    .option("--register-only", "register the kernel, as VS Code needs, and stop"),
).action(labCommand);

program.command("init").description("make a workspace with the notebooks").argument("<dir>")
  .option("--no-solutions", "leave out the exercises' answers, for a class")
  .option("--add <file>", "also hand out this file, or this version of a notebook; repeatable", each(String))
  .option("--study <name>", "in place of the book, a small study to make your own")
  .action(initCommand);

try {
  Deno.chdir(userPath(".")); // npm starts a script in the project's folder
  await program.parseAsync(Deno.args, { from: "user" });
  Deno.exit(0);
} catch (error) {
  if (error instanceof CommanderError) Deno.exit(error.exitCode === 0 ? 0 : 2);
  console.error(`tailbook: ${inPlainWords((error as Error).message)}`);
  Deno.exit(error instanceof InputError ? 2 : 1);
}
