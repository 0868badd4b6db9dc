// A notebook's file holds each output as a list of lines. Jupyter Server joins them as it reads
// the file, but JupyterLite does not, and JupyterLab would then put commas between the lines.

/** @import { Contents } from "@jupyterlab/services" */

const JSON_TYPE = /^application\/(.*\+)?json$/;

/** @param {Record<string, unknown>} bundle */
function joinLines(bundle) {
  for (const [type, value] of Object.entries(bundle)) {
    if (Array.isArray(value) && !JSON_TYPE.test(type)) {
      bundle[type] = value.join("");
    }
  }
}

/**
 * Makes the manager read notebooks as Jupyter Server does.
 * @param {Contents.IManager} contents
 */
export function joinLinesOnReading(contents) {
  const get = contents.get.bind(contents);
  contents.get = async (path, options) => {
    const model = await get(path, options);
    const cells = model.type === "notebook" ? model.content?.cells : undefined;
    for (const cell of cells ?? []) {
      for (const output of cell.outputs ?? []) {
        joinLines(output.data ?? {});
      }
      Object.values(cell.attachments ?? {}).forEach(joinLines);
    }
    return model;
  };
}
