/** Python, in a Web Worker, so that the page never waits for a run. Its other side is python.js. */

/**
 * @typedef {{file: string, size: number}} Packed  A file in python/, compressed with gzip.
 * @typedef {object} Runtime  The build puts it before this script: see ui/site/runtime.py.
 * @property {string} loader
 * @property {object} info  About this build of Pyodide.
 * @property {Packed} glue
 * @property {Packed} interpreter
 * @property {Packed} standard
 * @property {Packed[]} folders
 * @property {Record<string, string>} late  The libraries that are downloaded when they are first imported.
 * @property {string} module
 * @property {Record<string, string>} environment
 * @typedef {object} FileSystem
 * @property {(path: string) => void} mkdirTree
 * @property {(path: string, content: Uint8Array, options?: {canOwn: boolean}) => void} writeFile
 */

/** @type {Runtime} */
const runtime = Reflect.get(globalThis, "RUNTIME");
const PYTHON = new URL("../../python/", import.meta.url);
const SITE = "/site";
const OBJECTS_BETWEEN_COLLECTIONS = 200_000; // imports and scenes make many small objects, and little garbage
const SHARE_OF_DOWNLOAD = 0.8;

const download = globalThis.fetch.bind(globalThis);
const total = [runtime.glue, runtime.interpreter, runtime.standard, ...runtime.folders]
  .reduce((sum, { size }) => sum + size, 0);
let received = 0;

/** The page ends this worker when it hears of a fault. @param {string} fault @param {unknown} cause */
function fail(fault, cause) {
  postMessage({ fault, cause: String(cause) });
}

/** @param {unknown} cause @returns {Promise<never>} */
function failToDownload(cause) {
  fail("download", cause);
  return new Promise(() => {});
}

/** @param {Packed} packed */
async function unpacked({ file }) {
  const counter = new TransformStream({
    transform(chunk, stream) {
      received += chunk.length;
      const text = `Downloading Python: ${(received / 1e6).toFixed(1)} of ${(total / 1e6).toFixed(1)} MB`;
      postMessage({ progress: { text, share: SHARE_OF_DOWNLOAD * received / total } });
      stream.enqueue(chunk);
    },
  });
  try {
    const { ok, body, status } = await download(new URL(file, PYTHON));
    if (!ok || !body) throw new Error(`${file}: status ${status}`);
    return await new Response(body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  } catch (error) {
    return failToDownload(error);
  }
}

/** @param {FileSystem} FS @param {ArrayBuffer} folder  A line of JSON with each file's size, and then the files. */
function writeFolder(FS, folder) {
  const bytes = new Uint8Array(folder);
  let end = bytes.indexOf(10) + 1;
  for (const [path, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)))) {
    FS.mkdirTree(`${SITE}/${path}`.replace(/\/[^/]*$/, ""));
    FS.writeFile(`${SITE}/${path}`, bytes.subarray(end, end += size), { canOwn: true });
  }
}

/** An import cannot wait for a promise, so this request is synchronous. @param {FileSystem} FS @param {string} name */
function downloadLate(FS, name) {
  const request = new XMLHttpRequest(), path = `${SITE}/${name}.zip`;
  postMessage({ progress: { text: `Loading the library ${name}`, share: SHARE_OF_DOWNLOAD } });
  try {
    request.open("GET", new URL(runtime.late[name], PYTHON), false);
    request.responseType = "arraybuffer";
    request.send();
    if (request.status !== 200) throw new Error(`${name}: status ${request.status}`);
  } catch (error) {
    fail("download", error);
    throw error;
  }
  FS.writeFile(path, new Uint8Array(request.response), { canOwn: true });
  postMessage({ isWorking: true });
  return path;
}

async function start() {
  const [glue, interpreter, standard, ...folders] = [runtime.glue, runtime.interpreter, runtime.standard]
    .concat(runtime.folders).map(unpacked);
  // Pyodide fetches these two itself, and they have to be unpacked for it.
  globalThis.fetch = async (address) => {
    const content = await (String(address).endsWith(".wasm") ? interpreter : standard);
    return new Response(content, { headers: { "Content-Type": "application/wasm" } });
  };
  const { loadPyodide } = await import(new URL(runtime.loader, PYTHON).href).catch(failToDownload);
  const glueModule = await import(URL.createObjectURL(new Blob([await glue], { type: "text/javascript" })));
  // Pyodide would only log it, and wait for ever, if this browser cannot compile the interpreter.
  if (!WebAssembly.validate(await interpreter)) throw new WebAssembly.CompileError("The interpreter is not valid.");
  const pyodide = await loadPyodide({
    indexURL: PYTHON.href,
    createPyodideModule: glueModule.default,
    lockFileContents: { info: runtime.info, packages: {} },
    env: { ...runtime.environment, PYTHONOPTIMIZE: "2" },
  });
  for (const folder of folders) writeFolder(pyodide.FS, await folder);
  postMessage({ progress: { text: "Starting Python", share: 0.9 } });
  pyodide.runPython(`import gc, sys; sys.path.append("${SITE}"); gc.set_threshold(${OBJECTS_BETWEEN_COLLECTIONS})`);
  const late = (/** @type {string} */ name) => downloadLate(pyodide.FS, name);
  return pyodide.pyimport(runtime.module).Session(JSON.stringify(Object.keys(runtime.late)), late);
}

const starting = start();
starting.then(
  () => postMessage({ isReady: true }),
  (error) => fail(error instanceof WebAssembly.CompileError ? "unsupported" : "crashed", error),
);

onmessage = async ({ data: { name, given } }) => {
  const session = await starting;
  try {
    const result = session[name](...given);
    postMessage({ result: result.toJs?.() ?? result });
    result.destroy?.();
  } catch (error) {
    fail("crashed", error);
  }
};
