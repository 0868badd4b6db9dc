// Gives JupyterLab the mode, for SRL's cells and files and for blocks in Markdown.

import { LanguageSupport, StreamLanguage } from "@codemirror/language";
import { IEditorServices } from "@jupyterlab/codeeditor";
import { IEditorLanguageRegistry } from "@jupyterlab/codemirror";
import { mode } from "./mode.js";

/** @import { JupyterFrontEndPlugin } from "@jupyterlab/application" */

const MIME = "text/x-srl";

/** @type {JupyterFrontEndPlugin<void>} */
export default {
  id: "srl-colours:mode",
  description: "Colours SRL.",
  autoStart: true,
  requires: [IEditorLanguageRegistry, IEditorServices],
  /**
   * @param {unknown} _app
   * @param {IEditorLanguageRegistry} languages
   * @param {IEditorServices} services
   */
  activate(_app, languages, { mimeTypeService }) {
    languages.addLanguage({
      name: "SRL",
      mime: MIME,
      extensions: ["srl"],
      support: new LanguageSupport(StreamLanguage.define(mode("srl"))),
    });
    languages.addLanguage({
      name: "srl-classic",
      displayName: "SRL, classic notation",
      mime: "text/x-srl-classic",
      extensions: ["lam"],
      support: new LanguageSupport(StreamLanguage.define(mode("classic"))),
    });

    // The kernel's codemirror_mode is Python's, for front ends without this extension.
    const byMode = mimeTypeService.getMimeTypeByLanguage.bind(mimeTypeService);
    mimeTypeService.getMimeTypeByLanguage = (info) => (info.name === "srl" ? MIME : byMode(info));
  },
};
