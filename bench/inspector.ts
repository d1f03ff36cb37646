import { once } from "node:events";

/** A DevTools connection to the Worker's isolate. */
export async function inspect(port) {
  const headers = { Origin: "http://localhost" };
  const socket = new WebSocket(`ws://127.0.0.1:${port}/ws`, { headers });
  await once(socket, "open");
  const awaited = new Map();
  const next = (name) => new Promise((resolve) => awaited.set(name, resolve));
  socket.addEventListener("message", ({ data }) => {
    const message = JSON.parse(data);
    awaited.get(message.id ?? message.method)?.(message);
  });

  let id = 0;
  async function send(method, params = {}) {
    socket.send(JSON.stringify({ id: ++id, method, params }));
    const { result, error } = await next(id);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }

  /** The heap and the buffers outside it, after the full collection that a snapshot forces. */
  async function liveBytes() {
    await send("HeapProfiler.takeHeapSnapshot");
    const { usedSize, backingStorageSize } = await send("Runtime.getHeapUsage");
    return usedSize + backingStorageSize;
  }

  return { send, next, liveBytes, close: () => socket.close() };
}
