/** The page's side of the worker that runs Python. Calls are answered one at a time, in their order. */

/**
 * @typedef {{text: string, share: number}} Progress
 * @typedef {keyof typeof MESSAGES} Fault
 * @typedef {{name: string, given: string[], resolve: (result: any) => void, reject: (error: Error) => void}} Call
 */

const LONGEST_RUN = 60; // s, as on the app's server
const LONGEST_SILENCE = 120; // s, of a download
const MESSAGES = {
  overstayed: `This took more than ${LONGEST_RUN} s, and was stopped. Try a shorter formula or fewer iterations.`,
  download: "A part of this site could not be downloaded. Check the connection, and try again.",
  unsupported: "This browser cannot run the site's Python, which needs WebAssembly. " +
    "Use a recent Chrome, Edge, Firefox or Safari.",
  crashed: "Python could not finish this, perhaps for lack of memory. Try a smaller problem or fewer iterations.",
};

export class PythonError extends Error {
  /** @param {Fault} kind */
  constructor(kind, message = MESSAGES[kind]) {
    super(message);
    this.kind = kind;
  }
}

/** After a PythonError the worker is gone, and its visit with it. The next call starts another. */
export class Python {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Call[]} The worker has the first. */
  #calls = [];
  #isReady = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /** @param {(progress: Progress | null) => void} onProgress  It is given null when the loading has ended. */
  constructor(onProgress) {
    this.onProgress = onProgress;
    /** Whether an address has been opened in this worker, or is about to be. */
    this.hasVisit = false;
    this.#start();
  }

  /** The page's description after this request. With an empty one, the page is only described again.
   * @param {import("./types.js").Request} request */
  async visit(request) {
    this.hasVisit ||= Boolean(request.open);
    return described(await this.#call("visit", JSON.stringify(request)));
  }

  /** What the app's server would answer under /lab. @param {string} name @param {string | URLSearchParams} query */
  async lab(name, query) {
    const [content, type, status] = await this.#call("lab", name, String(query));
    return new Response(content.length ? content : null, { status, headers: { "Content-Type": type } });
  }

  stop() {
    this.#end(new PythonError("overstayed", "The run was stopped."));
  }

  /** @param {string} name @param {string[]} given */
  #call(name, ...given) {
    return new Promise((resolve, reject) => {
      this.#calls.push({ name, given, resolve, reject });
      if (!this.#worker) this.#start();
      else if (this.#isReady && this.#calls.length === 1) this.#sendNext();
    });
  }

  #start() {
    if (!["Worker", "WebAssembly", "DecompressionStream"].every((name) => Reflect.get(globalThis, name))) {
      return this.#end(new PythonError("unsupported"));
    }
    this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.#worker.onerror = (event) => this.#end(new PythonError(event.message ? "unsupported" : "download"));
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#allow(LONGEST_SILENCE, "download");
  }

  /** @param {{fault?: Fault, cause?: string, progress?: Progress, isWorking?: true, isReady?: true, result?: unknown}} news */
  #hear({ fault, cause, progress, isWorking, isReady, result }) {
    if (fault) {
      console.warn(cause);
      this.#end(new PythonError(fault));
    } else if (progress) {
      this.#allow(LONGEST_SILENCE, "download");
      this.onProgress(progress);
    } else if (isWorking) {
      this.#allow(LONGEST_RUN, "overstayed");
    } else {
      this.#isReady = true;
      if (!isReady) this.#calls.shift()?.resolve(result);
      if (!isReady || !this.#calls.length) this.onProgress(null);
      this.#sendNext();
    }
  }

  #sendNext() {
    clearTimeout(this.#timer);
    if (!this.#calls.length) return;
    const [{ name, given }] = this.#calls;
    this.#worker?.postMessage({ name, given });
    this.#allow(LONGEST_RUN, "overstayed");
  }

  /** @param {number} seconds @param {Fault} fault */
  #allow(seconds, fault) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#end(new PythonError(fault)), 1000 * seconds);
  }

  /** @param {PythonError} error */
  #end(error) {
    clearTimeout(this.#timer);
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
      this.onProgress(null);
    }
    this.#worker = undefined;
    this.#isReady = this.hasVisit = false;
    for (const { reject } of this.#calls.splice(0)) reject(error);
  }
}

/** The description of an address as it was made at build time, or null. @param {string} path @param {string} query */
export async function firstDescription(path, query) {
  const keys = new URLSearchParams(query);
  for (const name of ["embed", "embed_options"]) keys.delete(name);
  keys.sort();
  const address = `${path}?${[...keys].map((pair) => pair.join("=")).join("&")}`;
  const file = Reflect.get(globalThis, "FIRST_DESCRIPTIONS")?.[address];
  try {
    return file ? described(await (await fetch(new URL(file, import.meta.url))).text()) : null;
  } catch {
    return null; // Python will make it, or say what is wrong
  }
}

/** @param {string} text  Two lines of JSON: a description, and a scene if the page has one. */
function described(text) {
  const [description, scene] = text.split("\n");
  return { ...JSON.parse(description), scene };
}
