import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { limitsOf } from "../../src/http/settings.ts";
import { ThreadExecutor } from "../../src/http/thread_executor.ts";

/** Workers that do nothing, and timers that fire only when told, until it is disposed of. */
function fakeHost() {
  const { Worker, setTimeout, clearTimeout } = globalThis, timers = new Set(), workers = [];
  globalThis.Worker = class {
    constructor() {
      workers.push(this);
    }
    postMessage() {}
    terminate() {
      this.isStopped = true;
    }
  };
  globalThis.setTimeout = (action) => (timers.add(action), action);
  globalThis.clearTimeout = (action) => timers.delete(action);
  return {
    workers,
    hangs: () => [...timers].forEach((action) => action()),
    dies: () => workers[0].onerror(new ErrorEvent("error")),
    [Symbol.dispose]: () => Object.assign(globalThis, { Worker, setTimeout, clearTimeout }),
  };
}

describe("a server thread", () => {
  for (const mishap of ["hangs", "dies"]) {
    it(`that ${mishap} costs one request a 503, and the next gets a new thread`, async () => {
      using host = fakeHost();
      const { workers } = host,
        executor = new ThreadExecutor(1),
        { signal } = new AbortController();
      const call = { route: "test", query: "n=7", limits: limitsOf("test", {}) };
      const [lost, next] = [1, 2].map(() => executor.run({ ...call }, signal, () => {}));
      workers[0].onmessage({ data: { isReady: true } });
      host[mishap]();
      assertEquals([(await lost).status, workers[0].isStopped], [503, true]);
      workers[0].onmessage({ data: { outcome: { body: "late" } } });
      workers[1].onmessage({ data: { isReady: true } });
      workers[1].onmessage({ data: { outcome: { body: "its own" } } });
      assertEquals([await next, executor.load], [{ body: "its own" }, { running: 0, waiting: 0 }]);
    });
  }
});
