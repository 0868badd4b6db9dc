// The page's half of a kernel. It passes Jupyter's messages to and from a Worker, and replaces one that is stuck.

import { KernelMessage } from "@jupyterlab/services";
import { Signal } from "@lumino/signaling";
import { Watchdog } from "./watchdog.js";
import { Widgets } from "./widgets.js";

/** @import { IKernel } from "@jupyterlite/services" */
/** @import { Found, Order, Outgoing, Report } from "./messages.js" */

/**
 * @typedef {object} Host
 * @property {string} script The Worker's address.
 * @property {() => Promise<WebAssembly.Module>} program
 * @property {Record<string, string>} environment
 * @property {(path: string, withContent: boolean) => Promise<Found>} find
 */

/** @typedef {{ name: string, message: string, hints: string[] }} Failure */

const KEPT = "the kernel was restarted, and has your definitions and settings; their values are computed again";

/** @param {Failure} failure */
function errorContent({ name, message, hints }) {
  return { ename: name, evalue: message, traceback: [message, ...hints.map((hint) => `hint: ${hint}`)] };
}

/** @implements {IKernel} */
export class Kernel {
  // Requests wait here, or in the Worker, and never in JupyterLite's queue.
  ready = Promise.resolve();
  isDisposed = false;
  /** @type {Signal<this, void>} */
  disposed = new Signal(this);

  #host;
  #sendMessage;
  /** @type {Worker | undefined} */
  #worker;
  #isListening = false;
  #watchdog = new Watchdog(
    () => this.#order({ kind: "ping" }),
    () => this.#replaceStuckWorker(),
  );
  /** @type {Map<string, KernelMessage.IMessage>} The requests that have not ended, oldest first. */
  #pending = new Map();
  /** @type {Set<string>} The JSON of each entry, oldest first. */
  #journal = new Set();
  #count = 0;
  #widgets = new Widgets();
  /** @type {object | undefined} What identifies the running cell's progress line. */
  #progressLine;
  /** @type {Failure | undefined} Why the last Worker was stopped, until the next is ready. */
  #failure;

  /**
   * @param {IKernel.IOptions} options
   * @param {Host} host
   */
  constructor({ id, name, location, sendMessage }, host) {
    this.id = id;
    this.name = name;
    this.location = location;
    this.#sendMessage = sendMessage;
    this.#host = host;
  }

  /** @param {KernelMessage.IMessage} request */
  async handleMessage(request) {
    this.#pending.set(request.header.msg_id, request);
    this.#widgets.noteRequest(request);
    if (this.#isListening) {
      this.#forward(request);
    } else if (!this.#worker) {
      this.#startWorker();
    }
  }

  interrupt() {
    if (this.#isListening && this.#pending.size > 0) {
      this.#watchdog.interrupted = true;
      this.#tell("control", "interrupt_request", {});
    } else if (!this.#failure) {
      this.#abortCells();
    }
  }

  dispose() {
    if (!this.isDisposed) {
      this.isDisposed = true;
      this.#stopWorker();
      this.disposed.emit();
    }
  }

  /** @param {Order} order */
  #order(order) {
    this.#worker?.postMessage(order);
  }

  /**
   * Makes a request of our own. It has no session, so its answers go nowhere.
   * @param {string} channel
   * @param {string} type
   * @param {object} content
   */
  #tell(channel, type, content) {
    this.#order({ kind: "jupyter", json: JSON.stringify({ channel, header: { msg_type: type }, content }) });
  }

  /** @param {KernelMessage.IMessage} request */
  #forward(request) {
    this.#order({ kind: "jupyter", json: JSON.stringify(request) });
    this.#watchdog.start();
  }

  async #startWorker() {
    const worker = new Worker(this.#host.script, { type: "module" });
    this.#worker = worker;
    worker.onmessage = ({ data, ports }) => this.#take(JSON.parse(data), ports[0]);
    worker.onerror = (event) => this.#handleCrash(event.message || `cannot load ${this.#host.script}`);
    const past = `{"Count": ${this.#count}, "Journal": [${[...this.#journal].join()}]}`;
    try {
      const program = await this.#host.program();
      if (worker === this.#worker) {
        this.#order({ kind: "start", program, past, folder: this.location, environment: this.#host.environment });
      }
    } catch (error) {
      if (worker === this.#worker) {
        this.#handleCrash(String(error));
      }
    }
  }

  #stopWorker() {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
    this.#isListening = false;
    this.#watchdog.stop();
  }

  /**
   * @param {Report} report
   * @param {MessagePort} port
   */
  #take(report, port) {
    this.#watchdog.hear();
    switch (report.kind) {
      case "ready":
        this.#resume(report.lost);
        break;
      case "patience":
        this.#watchdog.patience = report;
        break;
      case "entry": {
        const entry = JSON.stringify(report.entry);
        this.#journal.delete(entry);
        this.#journal.add(entry);
        break;
      }
      case "jupyter":
        this.#widgets.noteOutgoing(report);
        this.#send(report);
        break;
      case "crashed":
        this.#handleCrash(report.cause);
        break;
      case "file":
        this.#host.find(report.path, report.withContent).then(
          (found) => port.postMessage(found),
          () => port.postMessage(null),
        );
    }
  }

  /** @param {Outgoing} message */
  #send({ channel, type, parent, metadata, content }) {
    // JupyterLite delivers a message by its parent's session, so one without can go nowhere.
    if (!parent?.session) {
      return;
    }
    if (type === "execute_input") {
      this.#count = content.execution_count;
    } else if (type === "display_data" || type === "clear_output") {
      this.#progressLine = content.transient;
    } else if (content.execution_state === "idle") {
      this.#pending.delete(parent.msg_id);
      this.#watchdog.stop();
      if (this.#isListening && this.#pending.size > 0) {
        this.#watchdog.start();
      }
    }
    const options = { channel, msgType: type, session: parent.session, parentHeader: parent, metadata, content };
    this.#sendMessage(KernelMessage.createMessage(/** @type {any} */ (options)));
  }

  #replaceStuckWorker() {
    const { interrupted, patience } = this.#watchdog;
    const place = "in work that a browser cannot cut short, such as one operation on a huge number";
    this.#replaceWorker(
      interrupted
        ? { name: "Interrupted", message: `interrupted ${place}`, hints: [] }
        : { name: "LimitError", message: `stopped at the time limit of ${patience?.timeLimit}, ${place}`, hints: [] },
    );
  }

  /** @param {string} cause */
  #handleCrash(cause) {
    if (this.#isListening) {
      const hints = ["the browser may have run out of memory; if so, lower the limit with %limit memory=…"];
      this.#replaceWorker({ name: "InternalError", message: `the kernel crashed: ${cause}`, hints });
      return;
    }
    this.#stopWorker();
    this.#failure = undefined;
    const hints = ["run the cell again; if that fails, restart the kernel or reload the page"];
    for (const request of this.#pending.values()) {
      this.#fail(request, { name: "InternalError", message: `the kernel could not start: ${cause}`, hints });
    }
  }

  /** @param {Failure} failure */
  #replaceWorker(failure) {
    this.#failure = failure;
    this.#stopWorker();
    this.#startWorker();
  }

  /**
   * Tells what became of the last Worker, if there was one, and hands the new one the requests that wait.
   * @param {string[]} lost
   */
  #resume(lost) {
    if (this.#failure) {
      this.#explain(this.#failure, lost);
      this.#failure = undefined;
      if (this.#widgets.sign) {
        this.#tell("shell", "comm_open", this.#widgets.sign.content);
      }
    }
    this.#isListening = true;
    this.#pending.forEach((request) => this.#forward(request));
  }

  /**
   * Fails the request that the last Worker was at, and marks the sliders that have ended with that Worker.
   * @param {Failure} failure
   * @param {string[]} lost
   */
  #explain(failure, lost) {
    const [running] = this.#pending.values();
    if (!running) {
      return;
    }
    const hints = [...failure.hints, KEPT, ...lost.map((cause) => `this was not restored: ${cause}`)];
    const notice = errorContent({ ...failure, hints: [...hints, "run this cell again to make its controls work"] });
    for (const content of this.#widgets.retire({ output_type: "error", ...notice })) {
      this.#send({ channel: "iopub", type: "comm_msg", parent: running.header, content });
    }
    this.#fail(running, { ...failure, hints });
    if (/** @type {{ stop_on_error?: boolean }} */ (running.content).stop_on_error) {
      this.#abortCells();
    }
  }

  /**
   * @param {KernelMessage.IMessage} request
   * @param {Failure} failure
   */
  #fail(request, failure) {
    const parent = request.header;
    if (this.#progressLine) {
      const blank = { data: { "text/plain": "" }, metadata: {}, transient: this.#progressLine };
      this.#send({ channel: "iopub", type: "update_display_data", parent, content: blank });
      this.#progressLine = undefined;
    }
    const error = errorContent(failure);
    this.#send({ channel: "iopub", type: "error", parent, content: error });
    this.#end(request, { ...error, status: "error", execution_count: this.#count });
  }

  #abortCells() {
    for (const request of this.#pending.values()) {
      if (request.header.msg_type === "execute_request") {
        this.#end(request, { status: "aborted" });
      }
    }
  }

  /**
   * Ends a request in the Worker's stead.
   * @param {KernelMessage.IMessage} request
   * @param {object} reply
   */
  #end({ channel, header: parent }, reply) {
    if (parent.msg_type.endsWith("_request")) {
      this.#send({ channel, type: parent.msg_type.replace(/request$/, "reply"), parent, content: reply });
    }
    this.#send({ channel: "iopub", type: "status", parent, content: { execution_state: "idle" } });
  }
}
