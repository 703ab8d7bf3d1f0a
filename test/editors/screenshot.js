// Retakes docs/vscode.png.
import fs from "node:fs";
import path from "node:path";
import { launchVsCode } from "./support/launch.js";

const root = path.join(import.meta.dirname, "../..");

const { workbench, close } = await launchVsCode({
  files: { "database.rules.json": fs.readFileSync(path.join(root, "fixtures/examples/chat.rules.json")) },
  screen: { viewport: { width: 1000, height: 500 }, deviceScaleFactor: 2 },
  settings: {
    "window.commandCenter": false,
    "workbench.activityBar.location": "hidden",
    "workbench.editor.enablePreview": false,
    "breadcrumbs.enabled": false,
    "editor.guides.indentation": false,
    "editor.hover.above": false,
    "editor.lightbulb.enabled": "off",
    "editor.occurrencesHighlight": "off",
  },
});
try {
  await workbench.open("database.rules.json");
  await workbench.run("View: Toggle Primary Side Bar Visibility");
  await workbench.hover("ength", /rules-lint.*Quick Fix/s);
  await workbench.page
    .locator(".part.editor")
    .screenshot({ path: path.join(root, "docs/vscode.png"), animations: "disabled" });
} finally {
  await close();
}
