// What a user does in VS Code's window. Every selector is here.
import assert from "node:assert/strict";
import { eventually } from "./eventually.js";

/** For one attempt at a step that is repeated until it works. */
const BRIEFLY = { timeout: 5_000 };
const EDITOR = ".editor-group-container.active .editor-instance .monaco-editor";

export class Workbench {
  constructor(page) {
    this.page = page;
  }

  /** Opens a file from the Explorer, as the only editor. */
  async open(file) {
    const names = file.split("/");
    const row = (level) =>
      this.page.locator(
        `.explorer-folders-view .monaco-list-row[aria-level="${level + 1}"]` +
          `:has(.monaco-icon-label[aria-label*="/app/${names.slice(0, level + 1).join("/")}"])`,
      );
    await row(0).waitFor();
    await this.run("View: Close All Editors");
    await this.page.locator(".tabs-container .tab").first().waitFor({ state: "detached" });
    await eventually(async () => {
      for (const level of names.keys())
        if ((await row(level).getAttribute("aria-expanded", BRIEFLY)) !== "true")
          await row(level).click(BRIEFLY);
      await this.page.locator(`${EDITOR}[data-uri$="/app/${file}"] .view-line`).first().waitFor(BRIEFLY);
    });
  }

  /** Runs a command from the Command Palette. */
  async run(title) {
    await eventually(async () => {
      await this.press("Escape");
      await this.press("F1");
      await this.choose(title, ">");
    });
  }

  /** Picks an entry of the open list. */
  async choose(label, prefix = "") {
    await this.page.locator(".quick-input-box input").fill(prefix + label, BRIEFLY);
    const entry = this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true });
    await entry.first().click(BRIEFLY);
  }

  async setLanguage(name) {
    await eventually(async () => {
      await this.run("Change Language Mode");
      await this.choose(name);
    });
  }

  async expectLanguage(name) {
    const status = this.page.locator('[id="status.editor.mode"]');
    await eventually(async () => assert.equal((await status.innerText(BRIEFLY)).trim(), name));
  }

  /** Waits until the rows of the Problems panel pass `check`. */
  async expectProblems(check) {
    if (!(await this.page.locator(".markers-panel").isVisible()))
      await this.run("Problems: Focus on Problems View");
    const rows = this.page.locator(".markers-panel .monaco-list-row:has(.marker-icon)");
    const read = (elements) =>
      elements.map((row) => ({
        message: row.querySelector(".marker-message")?.textContent ?? "",
        source: row.querySelector(".marker-source")?.textContent ?? "",
        code: row.querySelector(".marker-code")?.textContent ?? "",
      }));
    await eventually(async () => check(await rows.evaluateAll(read)));
  }

  /** The colour and the left edge of the first occurrence of a text in the editor. */
  find(text) {
    return eventually(async () => {
      const found = await this.page
        .locator(`${EDITOR} .view-lines`)
        .first()
        .evaluate(findInLines, text, BRIEFLY);
      assert.ok(found, `The editor does not show ${text}`);
      return found;
    });
  }

  async putCursorBefore(text) {
    await this.press("Escape");
    const { x, y } = await this.find(text);
    await this.page.mouse.click(x + 1, y);
  }

  /** Presses a key before `text` until a widget shows `wanted`, and returns that part of it. */
  summon(text, key, selector, wanted) {
    return eventually(async () => {
      await this.putCursorBefore(text);
      for (const each of key.split(" ")) await this.press(each);
      const part = this.page.locator(selector, { hasText: wanted }).filter({ visible: true }).first();
      await part.waitFor(BRIEFLY);
      return part;
    });
  }

  hover(text, wanted) {
    return this.summon(text, "Control+K Control+I", ".monaco-hover", wanted);
  }

  async complete(text, label) {
    const row = await this.summon(text, "Control+Space", ".suggest-widget .monaco-list-row.focused", label);
    await row.click();
  }

  async quickFix(text, title) {
    await this.summon(text, "Control+.", ".action-widget .monaco-list-row.focused", title);
    await this.press("Enter");
  }

  async rename(text, newName) {
    const input = await this.summon(text, "F2", ".rename-box input:focus");
    await input.fill(newName);
    await this.press("Enter");
  }

  /** The text of the Markdown preview, which is a frame within a frame. */
  preview() {
    return this.page
      .frameLocator("iframe.webview")
      .frameLocator("#active-frame")
      .locator("body")
      .innerText(BRIEFLY);
  }

  /** Adds text at the end of the file. */
  async insert(text) {
    await this.page.locator(EDITOR).first().click();
    await this.press("Control+End");
    await this.page.keyboard.insertText(text);
  }

  press(key) {
    return this.page.keyboard.press(key);
  }
}

/** Runs in the browser. */
function findInLines(lines, text) {
  const { ownerDocument: document } = lines;
  const topDown = [...lines.children].sort((a, b) => a.offsetTop - b.offsetTop);
  for (const line of topDown) {
    let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(text);
    if (offset < 0) continue;
    for (const span of line.querySelectorAll("span:not(:has(span))")) {
      if (offset >= span.textContent.length) {
        offset -= span.textContent.length;
        continue;
      }
      const range = document.createRange();
      range.setStart(span.firstChild, offset);
      range.setEnd(span.firstChild, offset + 1);
      const { x, y, height } = range.getBoundingClientRect();
      return { x, y: y + height / 2, colour: document.defaultView.getComputedStyle(span).color };
    }
  }
  return undefined;
}
