// npm run bench:limits: the time and memory that large input takes. See docs/limits.md.
import { generatedRules } from "./generated-rules.js";
import { measure, ours } from "./measure.js";
import { scratchFile } from "./scratch.js";

const times = (count, item) => Array.from({ length: count }, (_, i) => item(i));
const withRule = (rule) => JSON.stringify({ rules: { $id: { ".read": rule } } });

const INPUTS = {
  "2,000 alternatives": withRule(times(2000, (i) => `auth.uid === 'user${i}'`).join(" || ")),
  "sixty (a || b) joined by &&": withRule(
    times(60, (i) => `(root.child('a${i}').exists() || root.child('b${i}').exists())`).join(" && "),
  ),
  "a chain of 2,000 calls": withRule(`root${".child('a')".repeat(2000)}.exists()`),
  "3,000 nodes": generatedRules({ collections: 750 }),
  "nearly 2 MB of rules": generatedRules({ collections: 3600 }),
};

for (const [name, text] of Object.entries(INPUTS)) {
  const file = scratchFile("rules", text);
  const [{ ms, megabytes }] = measure([["--max-old-space-size=512", ...ours([file])]], 3);
  const cells = [
    `${(text.length / 1000).toFixed(0)} KB`,
    `${(ms / 1000).toFixed(1)} s`,
    `${megabytes.toFixed(0)} MB`,
  ];
  console.log(name.padEnd(30), ...cells.map((cell) => cell.padStart(8)));
}
