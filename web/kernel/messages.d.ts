// What the page and the Worker say to each other. kernel/srl-web writes the reports.

/** How many milliseconds of silence mean that the Worker is stuck. */
export interface Patience {
  /** Absent if there is no time limit. */
  running?: number;
  interrupted: number;
  /** The limit as %limit writes it. */
  timeLimit: string;
}

export type Order =
  /** `past` is the JSON of the execution count and the journal. */
  | { kind: "start"; program: WebAssembly.Module; folder: string; past: string; environment: Record<string, string> }
  | { kind: "jupyter"; json: string }
  | { kind: "ping" };

export interface Outgoing {
  channel: string;
  type: string;
  parent: import("@jupyterlab/services").KernelMessage.IHeader | null;
  metadata?: object | null;
  content: Record<string, any>;
}

export type Report =
  /** `lost` says what could not be restored. */
  | { kind: "ready"; lost: string[] }
  | ({ kind: "patience" } & Patience)
  /** A statement has changed the definitions or the settings. */
  | { kind: "entry"; entry: object }
  | ({ kind: "jupyter" } & Outgoing)
  | { kind: "pong" }
  | { kind: "crashed"; cause: string }
  /** The message brings a port for the answer, which is a Found or null. */
  | { kind: "file"; path: string; withContent: boolean };

export interface Found {
  path: string;
  isFolder: boolean;
  size: number;
  bytes?: Uint8Array;
  names?: string[];
}

declare global {
  /** Where the Worker's files are, below the extension's folder. Its name changes when they do. */
  const WORKER_FOLDER: string;
}
