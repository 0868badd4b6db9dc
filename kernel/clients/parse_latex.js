// Reads a JSON list of formulas, and writes a list of what KaTeX or MathJax refuses.
const fs = require("fs");
const katex = require("katex");
const mathjax = require("mathjax");

async function main() {
  await mathjax.init({
    loader: { load: ["input/tex"] },
    tex: {
      packages: { "[-]": ["noundefined"] }, // it would let an unknown command pass
      formatError: (_, error) => {
        throw error;
      },
    },
  });
  const parsers = {
    KaTeX: (tex) => katex.renderToString(tex, { displayMode: true }),
    MathJax: (tex) => mathjax.tex2mmlPromise(tex),
  };
  const refused = [];
  for (const tex of JSON.parse(fs.readFileSync(0, "utf8"))) {
    for (const [name, parse] of Object.entries(parsers)) {
      try {
        await parse(tex);
      } catch (error) {
        refused.push(`${name}: ${error.message}: ${tex}`);
      }
    }
  }
  console.log(JSON.stringify(refused));
}

main();
