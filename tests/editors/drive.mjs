// Does in VS Code what a user would, and writes what it saw to $SEEN. See test_editors.py.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { ADDRESS, BROWSER, BUILT, FILE, PLACE, PROGRAM, SCENARIO, SEEN, SHOTS } = process.env;
const { chromium } = createRequire(`${BUILT}/build/editors/`)("playwright-core");

const browser = await chromium.launch({
  executablePath: BROWSER,
  args: [
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ],
});
const page = await browser.newPage({ viewport: { width: 1100, height: 480 } });
page.setDefaultTimeout(120_000);

const shoot = (name) => page.screenshot({ path: `${SHOTS}-${name}.png` });
const plain = (text) => text.replaceAll("\u00a0", " ");
const lines = page.locator(".editor-instance .view-line");

// VS Code gives each hint a style of its own making, and its padding too, which is a hair space.
const hints = lines.locator("[class*='dyn-rule']", { hasText: /\S/ });
const hintLabels = async () => (await hints.allTextContents()).map(plain);

async function until(what, condition) {
  for (const end = Date.now() + 120_000; !(await condition()); await page.waitForTimeout(100)) {
    if (Date.now() > end) throw new Error(`no ${what}`);
  }
}

// On a busy machine a widget may close before it has its answer, so the keys are pressed again.
async function summon(keys, widget) {
  await until(keys.join(" "), async () => {
    await page.keyboard.press("Escape");
    for (const key of keys) await page.keyboard.press(key);
    return widget.waitFor({ timeout: 5000 }).then(() => true, () => false);
  });
}

async function goTo(text) {
  await page.keyboard.press("Control+f");
  await page.locator(".find-widget .monaco-findInput textarea").first().fill(text);
  await page.locator(".find-widget .matchesCount", { hasText: "1 of" }).waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowLeft");
}

async function look() {
  await hints.first().waitFor();
  const seen = { hints: await hintLabels() };
  await shoot("hints");
  return seen;
}

async function work() {
  const seen = await look();

  await goTo(PLACE);
  const hover = page.locator(".monaco-hover:visible", { hasText: "line" });
  await summon(["Control+k", "Control+i"], hover);
  seen.hover = plain(await hover.innerText());
  await shoot("hover");

  await summon(["Control+."], page.locator(".action-widget .monaco-list-row", { hasText: "Give" }));
  await shoot("quick-fix");
  await page.keyboard.press("Enter");
  await until("fix", async () => (await hints.count()) === 1);
  await page.keyboard.press("Control+s");
  await page.locator(".tab.dirty").waitFor({ state: "detached" });
  seen.hintsLeft = await hintLabels();
  await shoot("fixed");

  // A hint is inserted by a double click.
  await hints.first().dblclick();
  await until("insertion", async () => (await hints.count()) === 0);
  seen.inserted = plain(await page.locator(".editor-instance .view-lines").innerText());
  await shoot("inserted");
  return seen;
}

async function missing() {
  const toast = page.locator(".notification-list-item-message", { hasText: "Cannot run" });
  const seen = { message: await toast.innerText() };
  await shoot("message");

  await page.getByRole("button", { name: "Open Settings" }).click();
  const field = page.locator(".setting-item-contents[data-key='freest-annotate.path'] input");
  await field.fill(PROGRAM);
  await field.press("Tab");
  await shoot("setting");
  await page.locator(".tab", { hasText: "a.fst" }).click();
  await hints.first().waitFor();
  return { ...seen, hints: await hintLabels() };
}

try {
  const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(ADDRESS).host}${FILE}`]]);
  const folder = FILE.slice(0, FILE.lastIndexOf("/"));
  await page.goto(`${ADDRESS}?${new URLSearchParams({ folder, payload })}`);
  writeFileSync(SEEN, JSON.stringify(await { look, work, missing }[SCENARIO]()));
} catch (error) {
  await shoot("failure");
  throw error;
} finally {
  await browser.close();
}
