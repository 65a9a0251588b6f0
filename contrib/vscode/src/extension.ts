// Starts `freest-annotate --lsp` for FreeST files. The server does all the rest.
import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import { commands, env, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const NAME = "freest-annotate";
const PATH_SETTING = `${NAME}.path`;
const PATIENCE_MS = 30_000;

let client: LanguageClient | undefined;

// Starts and stops wait for one another, since the setting may change during either.
let turn = Promise.resolve();

function toolPath(): string {
  const path = workspace.getConfiguration().get<string>(PATH_SETTING, "").trim();
  return path === "" ? NAME : path.replace(/^~(?=\/)/, homedir);
}

// Left to itself, the client would retry a missing program, and then speak of a lost connection.
async function faultOf(tool: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(tool, ["--help"], { timeout: PATIENCE_MS });
    return stdout.includes("--lsp") ? undefined : "it has no --lsp";
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return code === "ENOENT" ? "there is no such program" : message;
  }
}

async function complain(tool: string, fault: string): Promise<void> {
  const choice = await window.showErrorMessage(
    `Cannot run '${tool}': ${fault}. Install ${NAME}, or set ${PATH_SETTING} to where it is.`,
    "Open Settings",
  );
  if (choice !== undefined) {
    // The setting is the machine's, so that a cloned repository cannot name a program to run.
    const page = env.remoteName === undefined ? "openSettings" : "openRemoteSettings";
    await commands.executeCommand(`workbench.action.${page}`, { query: PATH_SETTING });
  }
}

async function start(): Promise<void> {
  const tool = toolPath();
  const fault = await faultOf(tool);
  if (fault !== undefined) {
    void complain(tool, fault);
    return;
  }
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "freest" }));
  client = new LanguageClient(NAME, NAME, { command: tool, args: ["--lsp"] }, { documentSelector });
  await client.start();
}

async function stop(): Promise<void> {
  const running = client;
  client = undefined;
  await running?.dispose();
}

// The client shows its own failures, so here they only must not hold up what comes next.
function inTurn(step: () => Promise<void>): Promise<void> {
  turn = turn.then(step).catch(console.error);
  return turn;
}

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(PATH_SETTING)) {
        void inTurn(stop);
        void inTurn(start);
      }
    }),
  );
  return inTurn(start);
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}
