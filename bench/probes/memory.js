/** What is still held after collection. The second one waits for the first to free its buffers. */
export function heldMemory() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return { total: heapUsed + arrayBuffers, arrayBuffers };
}
