// The Worker that runs kernel/srl-web. Its folder is served as it is, with the program and Go's wasm_exec.js.

import "./wasm_exec.js";
import { mountFiles } from "./files.js";

/** @import { Order, Report } from "../kernel/messages.js" */

/**
 * @param {Report} report
 * @param {MessagePort[]} transfer
 */
function tell(report, transfer = []) {
  postMessage(JSON.stringify(report), { transfer });
}

/** @type {Worker | undefined} */
let graphviz;

/**
 * Calls finish with Graphviz's JSON or with a complaint, unless the function that it returns is called first.
 * @param {string[]} sources
 * @param {(output: string, complaint: string) => void} finish
 */
function layOut(sources, finish) {
  graphviz ??= new Worker(new URL("layout.js", import.meta.url), { type: "module" });
  const worker = graphviz;
  const abandon = () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    graphviz = undefined;
  };
  /** @param {string} complaint */
  const fail = (complaint) => {
    abandon();
    finish("", complaint);
  };
  worker.onmessage = ({ data }) => (data.complaint ? fail(data.complaint) : finish(data.output, ""));
  worker.onerror = (event) => {
    event.preventDefault(); // Otherwise it would pass for a crash of this Worker.
    fail(event.message || "it could not be loaded");
  };
  worker.postMessage(sources);
  return abandon;
}

/** What the Go program sees. It sets receive before it reports that it is ready. */
const host = {
  past: "",
  layOut,
  /** @type {(json: string) => void} */
  post: (json) => postMessage(json),
  /** @type {(json: string) => void} */
  receive: () => {},
};

/** @param {Order & { kind: "start" }} order */
async function run({ program, folder, past, environment }) {
  host.past = past;
  Object.assign(globalThis, { srlHost: host });
  mountFiles(folder, (path, withContent) => {
    const { port1, port2 } = new MessageChannel();
    tell({ kind: "file", path, withContent }, [port2]);
    return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  });
  const go = new Go();
  go.env = environment;
  await go.run(await WebAssembly.instantiate(program, go.importObject));
  throw new Error("the program has ended");
}

onmessage = (/** @type {MessageEvent<Order>} */ { data: order }) => {
  switch (order.kind) {
    case "start":
      run(order).catch((error) => tell({ kind: "crashed", cause: error.message }));
      break;
    case "jupyter":
      host.receive(order.json);
      break;
    case "ping":
      tell({ kind: "pong" });
  }
};
