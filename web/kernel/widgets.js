/** @import { KernelMessage } from "@jupyterlab/services" */
/** @import { Outgoing } from "./messages.js" */

/** What must be known of a kernel's widgets when its Worker is replaced. */
export class Widgets {
  /** @type {KernelMessage.IMessage | undefined} The request by which the front end has shown that it has widgets. */
  sign;
  /** @type {Map<string, object[]>} What each Output widget shows. */
  #outputs = new Map();

  /** @param {KernelMessage.IMessage} request */
  noteRequest(request) {
    const { target_name } = /** @type {{ target_name?: string }} */ (request.content);
    if (request.header.msg_type === "comm_open" && target_name === "jupyter.widget.control") {
      this.sign = request;
    }
  }

  /** @param {Outgoing} message */
  noteOutgoing({ type, content }) {
    if (type === "comm_close") {
      this.#outputs.delete(content.comm_id);
    } else if (content.comm_id && content.data.state?.outputs) {
      this.#outputs.set(content.comm_id, content.data.state.outputs);
    }
  }

  /**
   * Forgets the Output widgets, and returns the content of a comm_msg for each that adds a last output.
   * @param {object} output
   */
  retire(output) {
    const updates = [...this.#outputs].map(([comm_id, outputs]) => ({
      comm_id,
      data: { method: "update", state: { outputs: [...outputs, output] }, buffer_paths: [] },
    }));
    this.#outputs.clear();
    return updates;
  }
}
