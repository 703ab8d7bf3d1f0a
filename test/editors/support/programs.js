import fs from "node:fs";
import path from "node:path";

/** The full path of a program that these tests need. */
export function findProgram(name) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = folders.map((folder) => path.join(folder, name)).find((file) => fs.existsSync(file));
  if (found) return found;
  throw new Error(
    `The editor tests need ${name}, which is not on the PATH. On Debian:\n` +
      "  apt-get install chromium ripgrep neovim fonts-dejavu-core build-essential python3",
  );
}
