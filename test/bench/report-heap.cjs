// Preloaded into each thread of the language server. A line on descriptor 3 is answered with both live heaps.
/* eslint-disable @typescript-eslint/no-require-imports -- Only CommonJS can be preloaded into a worker. */
const { Socket } = require("node:net");
const { BroadcastChannel, isMainThread } = require("node:worker_threads");

const channel = new BroadcastChannel("heap");

function liveHeap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

if (isMainThread) {
  const pipe = new Socket({ fd: 3 }).on("data", () => channel.postMessage("measure"));
  channel.onmessage = ({ data }) => pipe.write(`${JSON.stringify([liveHeap(), data])}\n`);
} else {
  channel.onmessage = () => channel.postMessage(liveHeap());
}
