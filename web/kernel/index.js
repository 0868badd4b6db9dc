// Registers the SRL kernel with JupyterLite.

import { PageConfig, PathExt, URLExt } from "@jupyterlab/coreutils";
import { IKernelClient, IKernelSpecs } from "@jupyterlite/services";
import { fetchUnpacked } from "../worker/unpack.js";
import { Kernel } from "./kernel.js";
import { joinLinesOnReading } from "./notebooks.js";

/** @import { JupyterFrontEndPlugin } from "@jupyterlab/application" */
/** @import { Contents } from "@jupyterlab/services" */
/** @import { Found } from "./messages.js" */

/** @param {string} name */
function workerFile(name) {
  const path = URLExt.join(PageConfig.getOption("fullLabextensionsUrl"), "srl-kernel", WORKER_FOLDER, name);
  return new URL(path, location.href).href;
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** All the kernels share one download. If it fails, the next call tries again. */
function program() {
  if (!compiled) {
    compiled = WebAssembly.compileStreaming(fetchUnpacked(workerFile("srl.wasm.gz"), "application/wasm"));
    compiled.catch(() => (compiled = undefined));
  }
  return compiled;
}

/**
 * @param {Contents.IManager} contents
 * @param {string} path
 * @param {boolean} withContent
 * @returns {Promise<Found>}
 */
async function find(contents, path, withContent) {
  const model = await contents.get(PathExt.resolve("/", path), { content: false });
  const found = { path: model.path, isFolder: model.type === "directory", size: model.size ?? 0 };
  if (!withContent) {
    return found;
  }
  if (found.isFolder) {
    /** @type {Contents.IModel[]} */
    const children = (await contents.get(model.path, { content: true })).content;
    return { ...found, names: children.map((child) => child.name) };
  }
  // A model's content would be decoded as UTF-8, whatever the file's encoding.
  const url = await contents.getDownloadUrl(model.path);
  const response = await fetch(url);
  URL.revokeObjectURL(url);
  if (!response.ok) {
    throw new Error(response.statusText);
  }
  const bytes = new Uint8Array(await response.arrayBuffer());
  return { ...found, bytes, size: bytes.length };
}

/** @type {JupyterFrontEndPlugin<void>} */
export default {
  id: "srl-kernel:kernel",
  autoStart: true,
  requires: [IKernelSpecs, IKernelClient],
  activate(app, /** @type {IKernelSpecs} */ specs, /** @type {IKernelClient} */ client) {
    joinLinesOnReading(app.serviceManager.contents);
    const host = {
      script: workerFile("worker.js"),
      program,
      environment: JSON.parse(PageConfig.getOption("srlEnvironment") || "{}"),
      find: find.bind(null, app.serviceManager.contents),
    };
    const resources = { "logo-svg": workerFile("logo-svg.svg") };
    specs.register({
      spec: { name: "srl", display_name: "SRL", language: "srl", argv: [], resources },
      create: async (options) => new Kernel(options, host),
    });

    // JupyterLite does not tell a kernel of an interrupt.
    const interrupt = client.interrupt.bind(client);
    client.interrupt = async (id) => {
      const kernel = await client.getModel(id);
      if (kernel instanceof Kernel) {
        kernel.interrupt();
      } else {
        await interrupt(id);
      }
    };

    program(); // The download starts while the page is being set up.
  },
};
