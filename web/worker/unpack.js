/**
 * Fetches a file that is stored in gzip, as the large ones are: a plain web server would not compress them.
 * @param {string | URL} url
 * @param {string} type The media type of what it holds.
 */
export async function fetchUnpacked(url, type) {
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`the server answered ${response.status} for ${url}`);
  }
  const download = await response.blob();
  // Some servers label a .gz file so that the browser has unpacked it already.
  const [first] = new Uint8Array(await download.slice(0, 1).arrayBuffer());
  const bytes = first === 0x1f ? download.stream().pipeThrough(new DecompressionStream("gzip")) : download;
  return new Response(bytes, { headers: { "Content-Type": type } });
}
