// Registers the SRL kernel with JupyterLite.

import { PageConfig, PathExt, URLExt } from "@jupyterlab/coreutils";
import { IKernelClient, IKernelSpecs } from "@jupyterlite/services";
import { Kernel } from "./kernel.js";

/** @import { JupyterFrontEndPlugin } from "@jupyterlab/application" */
/** @import { Contents } from "@jupyterlab/services" */
/** @import { Found } from "./messages.js" */

/** @param {string} name */
function workerFile(name) {
  const path = URLExt.join(PageConfig.getOption("fullLabextensionsUrl"), "srl-kernel", WORKER_FOLDER, name);
  return new URL(path, location.href).href;
}

/** The program is shipped in gzip, since a plain web server would not compress it. */
async function compile() {
  const response = await fetch(workerFile("srl.wasm.gz"));
  if (!response.ok) {
    throw new Error(`the server answered ${response.status} for ${response.url}`);
  }
  const download = await response.blob();
  // Some servers label a .gz file so that the browser has unpacked it already.
  const [first] = new Uint8Array(await download.slice(0, 1).arrayBuffer());
  const bytes = first === 0x1f ? download.stream().pipeThrough(new DecompressionStream("gzip")) : download;
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": "application/wasm" } }));
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** All the kernels share one download. If it fails, the next call tries again. */
function program() {
  if (!compiled) {
    compiled = compile();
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
    const host = {
      script: workerFile("worker.js"),
      program,
      environment: JSON.parse(PageConfig.getOption("srlEnvironment") || "{}"),
      find: find.bind(null, app.serviceManager.contents),
    };
    specs.register({
      spec: { name: "srl", display_name: "SRL", language: "srl", argv: [], resources: { "logo-svg": workerFile("logo-svg.svg") } },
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
