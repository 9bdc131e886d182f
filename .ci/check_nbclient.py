"""Usage: check_nbclient.py NOTEBOOK EXECUTED. Runs a notebook with Jupyter's own client, and compares with our run."""
import json
import os
import sys
import time

import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient

PAYLOAD = "application/vnd.tailbook+json"


def results(cells: list) -> list:
    bundles = [[output.get("data", {}) for output in cell.get("outputs", [])] for cell in cells]
    return [[(b.get("text/plain"), b.get(PAYLOAD)) for b in cell if b.get(PAYLOAD, {}).get("kind") != "progress"] for cell in bundles]


source, executed = sys.argv[1:]
notebook = nbformat.read(source, as_version=4)
NotebookClient(notebook, kernel_name="tailbook", timeout=600, resources={"metadata": {"path": os.path.dirname(source)}}).execute()
with open(executed, encoding="utf-8") as file:
    ours = json.load(file)
nbformat.validate(ours)
theirs = results(notebook.cells)
different = [i + 1 for i, cell in enumerate(results(ours["cells"])) if cell != theirs[i]]
if different or not any(theirs):
    sys.exit(f"nbclient's outputs differ in cells {different}")
print(f"nbclient gives the same {sum(map(len, theirs))} outputs.")

# Stop must end a job on the pool and a plain loop alike, and keep the variables.
manager, client = start_new_kernel(kernel_name="tailbook", cwd=os.path.dirname(source))
try:
    client.execute('import * as tb from "tailbook"; import { workerPool } from "tailbook/notebook"; const kept = 7;', reply=True)
    endless = "await tb.simulateSplitGains([{ location: 0, scale: 1, shape: 0, length: 600 }], { simulations: 1e6, pool: workerPool() })"
    for code in [endless, "while (true);"]:
        client.execute(code)
        time.sleep(3)
        manager.interrupt_kernel()
        assert client.get_shell_msg(timeout=30)["content"]["status"] == "error"
        assert client.execute("if (kept !== 7) throw 0", reply=True, timeout=30)["content"]["status"] == "ok"
finally:
    client.stop_channels()
    manager.shutdown_kernel()
print("Stop interrupts a cell and keeps the variables.")
