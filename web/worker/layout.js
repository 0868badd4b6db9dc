// The Worker that does for the site what srl-dot does elsewhere.

import { fetchUnpacked } from "./unpack.js";

async function load() {
  const script = await fetchUnpacked(new URL("viz.js.gz", import.meta.url), "text/javascript");
  /** @type {import("@viz-js/viz")} */
  const { instance } = await import(URL.createObjectURL(await script.blob()));
  return instance();
}

const graphviz = load();

onmessage = async (/** @type {MessageEvent<string[]>} */ { data: sources }) => {
  try {
    const viz = await graphviz;
    postMessage({ output: sources.map((source) => viz.renderString(source, { format: "json" })).join("\n") });
  } catch (error) {
    postMessage({ complaint: String(error) });
  }
};
