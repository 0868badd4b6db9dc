const { DefinePlugin } = require("@rspack/core");

module.exports = { plugins: [new DefinePlugin({ WORKER_FOLDER: JSON.stringify(process.env.SRL_WORKER_FOLDER) })] };
