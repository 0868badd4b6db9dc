// Gives Go the site's files to read, through the few calls of Node's fs that it then makes.

/** @import { Found } from "../kernel/messages.js" */

const FOLDER_MODE = 0o40555;
const FILE_MODE = 0o100444;

/**
 * Go tells files apart by their inode numbers, to find one that loads itself.
 * @type {Map<string, number>}
 */
const inodes = new Map();

/** @param {Found} file */
function statusOf({ path, isFolder, size }) {
  const ino = inodes.get(path) ?? inodes.size + 1;
  inodes.set(path, ino);
  const unused = { dev: 0, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 0, blocks: 0, atimeMs: 0, mtimeMs: 0, ctimeMs: 0 };
  return { ...unused, ino, size, mode: isFolder ? FOLDER_MODE : FILE_MODE, isDirectory: () => isFolder };
}

/**
 * Makes a function in Node's style, whose last argument is a callback.
 * @param {(...args: any[]) => Promise<unknown>} work
 */
function withCallback(work) {
  return (/** @type {any[]} */ ...args) => {
    const callback = args.pop();
    work(...args).then(
      (result) => callback(null, result),
      (error) => callback({ code: error.code ?? "EIO" }),
    );
  };
}

/**
 * @param {string} folder The working directory at the start.
 * @param {(path: string, withContent: boolean) => Promise<Found | null>} find
 */
export function mountFiles(folder, find) {
  let here = `/${folder}`;
  /** @param {string} path */
  const absolute = (path) => (path.startsWith("/") ? path : `${here}/${path}`);
  /** @type {(path: string, withContent: boolean) => Promise<Found>} */
  const get = async (path, withContent) => (await find(absolute(path), withContent)) ?? Promise.reject({ code: "ENOENT" });

  /** @type {Record<number, Found & { unread?: Uint8Array }>} */
  const opened = {};
  let lastDescriptor = 2;
  const stat = withCallback(async (path) => statusOf(await get(path, false)));

  Object.assign(fs, {
    // Go refuses to list a folder unless this flag has a value.
    constants: { ...fs.constants, O_DIRECTORY: 1 << 16 },
    stat,
    lstat: stat,
    readdir: withCallback(async (path) => (await get(path, true)).names),
    open: withCallback(async (path) => {
      const file = await get(path, true);
      lastDescriptor += 1;
      opened[lastDescriptor] = { ...file, unread: file.bytes };
      return lastDescriptor;
    }),
    fstat: withCallback(async (descriptor) => statusOf(opened[descriptor])),
    read: withCallback(async (descriptor, buffer, offset, length) => {
      const file = opened[descriptor];
      if (!file.unread) {
        throw { code: "EISDIR" };
      }
      const part = file.unread.subarray(0, length);
      buffer.set(part, offset);
      file.unread = file.unread.subarray(length);
      return part.length;
    }),
    close: withCallback(async (descriptor) => delete opened[descriptor]),
  });
  Object.assign(process, { cwd: () => here, chdir: (/** @type {string} */ path) => (here = absolute(path)) });
}
