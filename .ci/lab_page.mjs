// JupyterLab as `tailbook lab` starts it, and what a user does on its page.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import process from "node:process";
import { chromium } from "playwright-core";

/** For cells to run. Anything else has Playwright's 30 seconds. */
const PATIENCE = { timeout: 180_000 };

function program(name, variable, cure) {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const found = (process.env[variable] ? [process.env[variable]] : onPath).find(existsSync);
  if (!found) throw new Error(`There is no ${name}. ${cure}, and put it on the PATH or give its path in ${variable}.`);
  return found;
}

/** Jupyter keeps all its state in `home`, and asks for no news. */
function environment(home) {
  const install = "Install JupyterLab 4, as by `micromamba create -y -p DIR -c conda-forge jupyterlab`";
  const lab = program("jupyter-lab", "JUPYTER_LAB", install);

  const settings = join(home, "config", "lab", "user-settings", "@jupyterlab", "apputils-extension");
  mkdirSync(settings, { recursive: true });
  writeFileSync(
    join(settings, "notification.jupyterlab-settings"),
    '{ "fetchNews": "false", "checkForUpdates": false }',
  );

  return {
    ...process.env,
    PATH: dirname(lab) + delimiter + process.env.PATH,
    JUPYTER_CONFIG_DIR: join(home, "config"),
    JUPYTER_DATA_DIR: join(home, "data"),
    JUPYTER_TOKEN: randomUUID(),
    TAILBOOK_DATA: "",
  };
}

function addressOf(server) {
  let log = "";
  return new Promise((resolve, reject) => {
    server.stderr.on("data", (text) => {
      log += text;
      const address = /http:\/\/127\.0\.0\.1:\d+(?=\/lab)/.exec(log);
      if (address) resolve(address[0]);
    });
    server.on("exit", () => reject(new Error(`JupyterLab did not start.\n${log}`)));
  });
}

class Lab {
  constructor(page) {
    this.page = page;
    this.notebook = page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)");
  }

  async menu(title, item) {
    await this.page.getByRole("menuitem", { name: title, exact: true }).click();
    await this.page.locator(".lm-Menu-itemLabel").getByText(item, { exact: true }).click();
  }

  async upload(path) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.page.getByTitle("Upload Files").first().click();
    await (await chooser).setFiles(path);
    await this.page.locator(".jp-DirListing-item", { hasText: basename(path) }).waitFor();

    // Newer versions open the file, which must not happen over the notebook that is opened next.
    await this.page.getByRole("tab", { name: basename(path) }).waitFor({ timeout: 5000 }).catch(() => {});
  }

  /** Waits until the open notebook's kernel is idle, and no cell is marked as waiting. */
  settled() {
    return this.page.waitForFunction(
      () => {
        const panel = globalThis.jupyterapp.shell.currentWidget;
        const isIdle = panel?.sessionContext?.kernelDisplayStatus === "idle";
        return isIdle && Array.from(panel.model.cells).every((cell) => cell.executionState !== "running");
      },
      null,
      PATIENCE,
    );
  }

  async open(name) {
    await this.page.locator(".jp-DirListing-item", { hasText: name }).dblclick();
    await this.notebook.waitFor();
    await this.settled();
  }

  /** The open notebook's cells, as they would be saved. */
  cells() {
    return this.page.evaluate(() => globalThis.jupyterapp.shell.currentWidget.model.toJSON().cells);
  }

  /** Types over a cell. */
  async type(index, code) {
    await this.page.evaluate(async (index) => {
      const notebook = globalThis.jupyterapp.shell.currentWidget.content;
      notebook.activeCellIndex = index;
      await notebook.scrollToItem(index);
    }, index);
    await this.notebook.locator(".jp-Cell.jp-mod-active .cm-content").click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(code);
  }

  /** Starts a new last cell. */
  async start(code) {
    await this.page.evaluate(() => {
      const { sharedModel } = globalThis.jupyterapp.shell.currentWidget.model;
      sharedModel.addCell({ cell_type: "code", metadata: { trusted: true } });
    });
    await this.type((await this.cells()).length - 1, code);
    await this.page.keyboard.press("ControlOrMeta+Enter");
  }

  /** Waits until a cell has a later count than this, and all that were waiting have ended. */
  async hasRun(index, count = 0) {
    await this.page.waitForFunction(
      ([index, count]) => globalThis.jupyterapp.shell.currentWidget.model.cells.get(index).executionCount > count,
      [index, count],
      PATIENCE,
    );
    await this.settled();
  }

  /** The outputs of the last cell, once it has run. */
  async outcome() {
    await this.hasRun((await this.cells()).length - 1);
    return (await this.cells()).at(-1).outputs;
  }

  async run(code) {
    await this.start(code);
    return await this.outcome();
  }
}

/** Types `tailbook lab` in a folder, and calls `use` with the page. A failure leaves a screenshot in `home`. */
export async function withLab(tailbook, folder, home, use) {
  const env = environment(home);
  const executablePath = program("chromium", "CHROMIUM", "Install Chromium");
  const flags = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--expose-app-in-browser",
    "--LabApp.extension_manager=readonly",
  ];
  const server = spawn(tailbook, ["lab", "--", ...flags], { cwd: folder, env, stdio: ["ignore", "ignore", "pipe"] });
  const ended = once(server, "exit");

  let browser;
  let page;
  try {
    const address = await addressOf(server);
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(`${address}/lab?reset&token=${env.JUPYTER_TOKEN}`);
    await page.locator(".jp-LauncherCard").first().waitFor();
    await use(new Lab(page));
  } catch (error) {
    await page?.screenshot({ path: join(home, "failure.png") });
    throw error;
  } finally {
    await browser?.close();
    server.kill();
    await ended;
  }
}
