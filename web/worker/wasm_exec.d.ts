// The site's build copies wasm_exec.js here from Go. It defines these.
export {};

declare global {
  class Go {
    env: Record<string, string>;
    importObject: WebAssembly.Imports;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
  const fs: { constants: Record<string, number> };
  const process: object;
}
