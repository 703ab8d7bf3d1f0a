// Preloaded into a measured process, to send its peak memory down the pipe that `measure` opens.
/* eslint-disable @typescript-eslint/no-require-imports -- Only CommonJS can be preloaded at no cost. */
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
