import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import services from "@jupyterlab/services";
import { pause, until } from "../../lib/parallel/pause.ts";
import { inFolder } from "../support/helpers.ts";
import { withGuard } from "./client.ts";

const LAB = { deletedCells: [] };
const OUTPUTS = ["stream", "display_data", "execute_result", "error"];
const STOPPED = "Error: Interrupted. The variables of earlier cells are kept.";

const textOf = ({ text, data, traceback }) => text?.trim() ?? data?.["text/plain"] ?? traceback.join("\n");

async function steps(step, kernel, line, folder) {
  /** Sends a cell at once, and promises its status and outputs. */
  const send = (code, metadata = LAB, onStdin = () => {}) => {
    const future = kernel.requestExecute({ code, stop_on_error: true }, true, metadata);
    const outputs = [];
    future.onIOPub = ({ header, content }) => void (OUTPUTS.includes(header.msg_type) && outputs.push(content));
    future.onStdin = onStdin;
    return future.done.then(({ content }) => ({ status: content.status, outputs, texts: outputs.map(textOf) }));
  };
  const run = async (code, metadata) => {
    const { status, texts } = await send(code, metadata);
    assertEquals(status, "ok", `${code}\n${texts}`);
    return texts;
  };
  const errorOf = async (code) => {
    const { status, outputs } = await send(code);
    const errors = outputs.filter(({ traceback }) => traceback);
    assertEquals([status, errors.length], ["error", 1], code);
    return textOf(errors[0]);
  };

  /** Waits until the guard has sent a further message of a type, whether or not the client has heard it. */
  const guardSends = async (type) => {
    const count = () => line.heard.filter(({ header }) => header.msg_type === type).length;
    const before = count();
    assert(await until(() => count() > before, 30_000), `The guard sent no ${type}.`);
  };

  await run(`import * as tb from "tailbook"; import * as nb from "tailbook/notebook";
    Deno.chdir(${JSON.stringify(folder)});
    const ran = [];
    const returns = tb.sample(tb.studentT(5), 400, tb.randomStream(1));`);

  await step("a cell that was made before a failure is dropped, however late it comes", async () => {
    const failing = send("throw new Error('wrong')", {});
    let late;
    await line.stalled("outward", async () => {
      late = send("ran.push(1)", {});
      await failing;
      await pause(300);
    });
    assertEquals([(await late).status, await run("ran", {})], ["aborted", ["[]"]]);
  });

  await step("so is one that a busy JupyterLab makes after the failure, before it has heard of it", async () => {
    const failing = send("throw new Error('wrong')");
    let late;
    await line.stalled("inward", async () => {
      await guardSends("execute_reply");
      await pause(300);
      late = send("ran.push(2)");
      await guardSends("execute_reply");
    });
    await failing;
    assertEquals([(await late).status, await run("ran")], ["aborted", ["[]"]]);
  });

  await step("a client that stalls loses no output, and all messages have one session", async () => {
    const ask = (request) => kernel.sendInputReply({ status: "ok", value: "answer" }, request.header);
    const cell = send("console.log(1); await nb.show(2); console.log(prompt('Which?')); 3", LAB, ask);
    await line.stalled("inward", () => guardSends("input_request"));
    assertEquals((await cell).texts, ["1", "2", "answer", "3"]);
    assertEquals(new Set(line.heard.map(({ header }) => header.session)).size, 1);
  });

  await step("every last value shows", async () => {
    const cells = {
      "0 / 0": "NaN",
      "const big: number = 1\nbig / 0 // at the end": "Infinity",
      "1, -Infinity;": "-Infinity",
      "`;${1}\n`; /;/.exec('a') as null": "null",
      "await Promise.resolve(2n ** 64n)": "18446744073709551616n",
      "-0": "-0",
      "{ a: 1 }": "{ a: 1 }",
    };
    for (const [code, text] of Object.entries(cells)) assertEquals(await run(code), [text]);
    assertEquals([await run("undefined"), await run("const nothing = NaN")], [[], []]);
  });

  await step("a panel shows as a picture, and is no exhibit", async () => {
    const panel = "nb.linePanel([1, 2], { a: [3, 4] })";
    for (const code of [panel, `[${panel}, ${panel}]`, `await nb.show(${panel})`]) {
      assertEquals(Object.keys((await send(code)).outputs[0].data), ["image/svg+xml", "text/plain"]);
    }
  });

  await step("a last value takes no name from the tables that are shown", async () => {
    for (
      const value of ["[{ x: 1 }]", "[tb.jarqueBera(returns)]", "await nb.table('t', '', [{ x: 1 }]).save('t.csv')"]
    ) {
      await run(value);
    }
    const { outputs } = await send("await nb.show([{ x: 2 }])");
    assertEquals(outputs[0].data["application/vnd.tailbook+json"].name, "table-1");
  });

  await step("an error in a timer or a promise that nobody awaits fails its cell", async () => {
    const inTimer = "() => { throw new RangeError('late') }";
    assertMatch(await errorOf(`await new Promise(() => setTimeout(${inTimer}, 1))`), /^RangeError: late\n +at /);
    assertMatch(await errorOf(`await new Promise(() => setInterval(${inTimer}, 1))`), /^RangeError: late/);
    assertMatch(await errorOf("void Promise.reject(new Error('lost'))"), /^Error: lost/);
    await run("await new Promise((resolve) => setTimeout(resolve, 10))");
  });

  await step("bad input shows its message and no stack", async () => {
    assertMatch(await errorOf("tb.fitGarch([1, 2])"), /^InputError: [^\n]*at least 30[^\n]*$/);
  });

  await step("a save without await is finished with its cell, or says why not", async () => {
    await run("const rows = nb.table('rows', '', [{ x: 1 }]); rows.save('a.csv'); const after = 1;");
    assertEquals(Deno.readTextFileSync(`${folder}/a.csv`), "x\n1\n");
    assertMatch((await run("rows.save('b.csv')"))[0], /^".*b\.csv"$/);
    for (const rest of ["", "; const other = 1;"]) {
      assertMatch(await errorOf(`rows.save('c.xyz')${rest}`), /^InputError: A table cannot be saved as [^\n]*$/);
    }
  });

  await step("any other call without await is finished too, and reading its promise gives the cure", async () => {
    assertEquals(await run("nb.show(1, 2); const unawaited = 1;"), ["1", "2"]);
    assertEquals(await run("nb.show(3)"), ["3"]);
    assertEquals((await run(`await nb.show(nb.loadSeries("sp500"), 4)`)).length, 2);
    assertMatch(await errorOf("nb.show(undefined); const wrong = 1;"), /^InputError: There is nothing to show[^\n]*$/);
    for (const use of ["prices.values.length", "tb.logReturns(prices)"]) {
      assertMatch(await errorOf(`const prices = nb.loadSeries("sp500"); ${use}`), /^InputError: [^\n]*await[^\n]*$/);
    }
  });

  await step("Stop is busy and then idle, ends a roll that follows an await, and drops the queue", async () => {
    for (const pool of ["undefined", "nb.workerPool()"]) {
      const cell = send(`await nb.show("begun");
        while (true) await tb.rollForecasts(returns, { h: tb.historicalSimulation() }, { window: 300, pool: ${pool} });`);
      const queued = send("ran.push(3)");
      await guardSends("display_data");

      const fields = { msgType: "interrupt_request", channel: "control", session: kernel.clientId, content: {} };
      const stop = kernel.sendControlMessage(services.KernelMessage.createMessage(fields), true);
      const states = [];
      stop.onIOPub = ({ content }) => void states.push(content.execution_state);

      assertEquals([(await cell).texts.at(-1), (await queued).status], [STOPPED, "aborted"]);
      assertEquals([states, await run("ran")], [["busy", "idle"], ["[]"]]);
    }
  });

  await step("findings go with their data, and none is stated until new data have loaded", async () => {
    const load = (id) => `const study = new nb.Study("mine"); await study.load("${id}"); await study.showSources();`;
    const find = "await nb.finding('tails', nb.say`Heavy.`)";
    const list = () => textOf(line.heard.findLast(({ header }) => header.msg_type === "update_display_data").content);

    await run(`await nb.showFindings(); ${load("sp500")}`);
    assertEquals([await run(find), list()], [["Heavy."], "- Heavy."]);

    await errorOf(load("tlsa.csv"));
    assertStringIncludes((await run(find)).join(), "No finding is stated");
    assertStringIncludes(list(), "The findings appear here");

    await run(load("sp500"));
    assertEquals([await run(find), list()], [["Heavy."], "- Heavy."]);
  });
}

// The client leaves timers behind when it is disposed of.
Deno.test(
  "the kernel, to JupyterLab's client",
  { sanitizeOps: false, sanitizeResources: false },
  (test) =>
    inFolder((folder) => withGuard(folder, (kernel, line) => steps(test.step.bind(test), kernel, line, folder))),
);
