"""Usage: check_jupyter.py WORKSPACE. Uses the registered kernel as a student would, through Jupyter's own client."""
import os
import shutil
import sys
import time

from jupyter_client.manager import start_new_kernel

folder = os.path.join(sys.argv[1], "notebooks")
manager, client = start_new_kernel(kernel_name="tailbook", cwd=folder)


def outcome(request: str) -> tuple:
    """The reply to a request, and all that was published for it up to "idle"."""
    outputs = []
    while True:
        message = client.get_iopub_msg(timeout=60)
        if message["parent_header"].get("msg_id") != request or message["msg_type"] == "execute_input":
            continue
        if message["content"].get("execution_state") == "idle":
            break
        if message["msg_type"] != "status":
            outputs.append(message["content"])
    reply = client.get_shell_msg(timeout=60)
    while reply["parent_header"]["msg_id"] != request:
        reply = client.get_shell_msg(timeout=60)
    return reply["content"], outputs


def run(code: str) -> list:
    reply, outputs = outcome(client.execute(code))
    assert reply["status"] == "ok", (code, reply)
    return outputs


def error_of(request: str) -> str:
    reply, outputs = outcome(request)
    errors = ["\n".join(output["traceback"]) for output in outputs if "traceback" in output]
    assert reply["status"] == "error" and len(errors) == 1, (reply, outputs)
    return errors[0]


def check_a_typo_shows_with_its_line() -> None:
    error = error_of(client.execute("const kept = 8;\nconst window = = 500;"))
    assert "Line 2" in error and "old values" in error, error
    run("if (kept !== 7) throw kept")


def check_an_error_drops_the_queue() -> None:
    first, *queued = [client.execute(code) for code in ["throw new Error('wrong')", "ran.push(1)", "ran.push(2)"]]
    assert "wrong" in error_of(first)
    assert [outcome(request)[0]["status"] for request in queued] == ["aborted"] * 2
    run("if (ran.length > 0) throw ran")


def stopped(code: str) -> str:
    request, queued = client.execute(f'console.log("begun"); {code}', allow_stdin=True), client.execute("ran.push(3)")
    while client.get_iopub_msg(timeout=60)["msg_type"] != "stream":
        pass
    time.sleep(1)
    manager.interrupt_kernel()
    error = error_of(request)
    assert outcome(queued)[0]["status"] == "aborted", code
    return error


def check_stop_keeps_the_variables() -> None:
    law = "{ location: 0, scale: 1, shape: 0, length: 600 }"
    for code in [
        f"await tb.simulateSplitGains([{law}], {{ simulations: 1e6, pool: workerPool() }})",
        "while (true);",
        "await Deno.stat('.'); while (true);",
        "await show(1); const random = tb.randomStream(1); while (true) tb.sample(tb.normal(), 1e6, random);",
        "await workerPool().map(() => { while (true); }, [1], 'A task of our own');",
        "await Promise.resolve(); await new Promise(() => {});",
        "prompt('Which?'); ran.push(5);",
        "await new Promise((resolve) => setTimeout(resolve, 600_000)); ran.push(4);",
        "while (true) await new Promise((resolve) => setTimeout(resolve, 5));",
    ]:
        assert "variables of earlier cells are kept" in stopped(code), code
        run("if (kept !== 7 || ran.length > 0) throw ran; await workerPool().map((x) => x, [1], 'The pool still works')")
    client.get_stdin_msg(timeout=30)  # the prompt that was stopped


def check_files_beside_the_notebook() -> None:
    shutil.copy(os.path.join(os.path.dirname(__file__), "..", "data", "bundled", "dax.csv"), f"{folder}/prices.csv")
    run('const returns = tb.logReturns(await loadSeries("prices.csv")); await seriesFigure(returns).save("thesis/r.pdf");')
    assert os.path.getsize(f"{folder}/thesis/r.pdf") > 1000


def check_everything_shows_sensibly() -> None:
    for code, kind, text in [
        ("await show(0.99)", "text/markdown", "0.99"),
        ("await show([1, 2, 3])", "text/plain", "3"),
        ("await show(returns)", "text/html", "<table"),
        ("tb.fitGarch(returns)", "text/html", "α"),
        ("await dataFrame([{ price: 5 }])", "text/html", "price"),
        ("Plot.plot({ marks: [Plot.lineY([1, 2])] })", "image/svg+xml", "<svg"),
    ]:
        [output] = run(code)
        assert text in output["data"].get(kind, "") and len(output["data"]["text/plain"]) < 2000, (code, output)


def check_no_output_comes_after_idle() -> None:
    for number in range(200):
        [output] = run(f"console.log({number})")
        assert str(number) in output["text"]


def check_help_completion_and_prompts() -> None:
    for code in ["tb.fitGarch", "tb.fitGarch(tb.affine(returns, 100), { "]:
        text = outcome(client.inspect(code))[0]["data"]["text/plain"]
        assert "fitGarch" in text and "distribution?" in text, text
    assert not outcome(client.inspect("nothingOfOurs"))[0]["found"]
    assert "fitGarch" in outcome(client.complete("tb.fitGa"))[0]["matches"]

    request = client.execute('if (prompt("Which?") !== "this") throw 0', allow_stdin=True)
    assert client.get_stdin_msg(timeout=30)["parent_header"]["msg_id"] == request
    client.input("this")
    assert outcome(request)[0]["status"] == "ok"


def check_the_flags_of_lab_are_kept() -> None:
    run('if (!(await loadSeries("wig")).source.origin.includes("pinned")) throw 0')


def check_a_cell_that_cannot_stop_restarts_the_kernel() -> None:
    assert "started again" in stopped("await Deno.listen({ hostname: '127.0.0.1', port: 0 }).accept();")
    assert "started again" in error_of(client.execute("Deno.exit(3)"))
    run('if (typeof kept !== "undefined") throw 0')


try:
    run(
        'import * as tb from "tailbook"; const kept = 7; const ran = [];'
        'import { dataFrame, loadSeries, Plot, seriesFigure, show, workerPool } from "tailbook/notebook";'
    )
    for name, check in list(globals().items()):
        if name.startswith("check_"):
            check()
            print(name.removeprefix("check_").replace("_", " "), flush=True)
finally:
    client.stop_channels()
    manager.shutdown_kernel()
