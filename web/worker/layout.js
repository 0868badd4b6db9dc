// The Worker that does for the site what srl-dot does elsewhere.

import { instance } from "./viz.js";

const graphviz = instance();

onmessage = async (/** @type {MessageEvent<string[]>} */ { data: sources }) => {
  try {
    const viz = await graphviz;
    postMessage({ output: sources.map((source) => viz.renderString(source, { format: "json" })).join("\n") });
  } catch (error) {
    postMessage({ complaint: String(error) });
  }
};
