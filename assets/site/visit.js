/** What the student does goes to Python in order, one request at a time, and only the latest answer is drawn. */

/**
 * @typedef {import("./types.js").Description} Description
 * @typedef {import("./types.js").Request} Request
 * @typedef {object} Ends
 * @property {(request: Request) => Promise<Description>} ask
 * @property {() => boolean} hasVisit  False while Python knows no page, as after a restart.
 * @property {(description: Description | undefined) => void} draw
 * @property {(error: {kind?: string, message: string}, retry: () => void) => void} fail
 */

/** @param {import("./types.js").Part[]} parts @returns {import("../player/host.js").Head | undefined} */
const headIn = (parts) => parts.map((part) => part.head ?? headIn(part.parts ?? [])).find(Boolean);

/** @param {import("./types.js").Part[]} parts @returns {string[]} */
const openFoldsIn = (parts) =>
  parts.flatMap(({ id, is_open, parts }) => [...is_open ? [id] : [], ...openFoldsIn(parts ?? [])]);

export class Visit {
  /** @param {Ends} ends */
  constructor(ends) {
    this.ends = ends;
    /** @type {Request[]} The first is the one that Python has. */
    this.waiting = [];
    this.isAsking = false;
    /** @type {Request | undefined} The latest address, until Python has described it. */
    this.unanswered = undefined;
    /** @type {import("../player/host.js").Head | undefined} Of the page on screen. */
    this.head = undefined;
    /** @type {string[]} Those that are open on it. A new worker must know them, or it would ignore their fields. */
    this.folds = [];
    /** @type {WeakMap<Request, import("../player/host.js").Head>} For a request that opens what is on screen already. */
    this.shownFor = new WeakMap();
    /** @type {Map<string, string>} With the ids that it knows, the player keeps its step and goes on playing. */
    this.knownIds = new Map();
    /** @type {import("./types.js").Act[]} Edits whose run was stopped. The fields still show them, so they still count. */
    this.stopped = [];
  }

  /** @param {import("./types.js").Address} address @param {() => Promise<Description | null> | undefined} standIn */
  async open(address, standIn) {
    const request = { open: address };
    if (!this.#add(request)) return;
    this.unanswered = request;
    const description = await standIn();
    if (!description || this.unanswered !== request) return;
    const head = headIn(description.main);
    if (head) this.shownFor.set(request, head);
    this.#draw(description);
  }

  /** @param {string} id @param {unknown} value */
  act(id, value) {
    this.#add({ act: { id, value } });
  }

  /** A second press, before the first has had any effect, counts for nothing. @param {Request} request */
  #add(request) {
    const isNew = JSON.stringify(request) !== JSON.stringify(this.waiting.at(-1));
    if (isNew) this.waiting.push(request);
    this.#work();
    return isNew;
  }

  async #work() {
    if (this.isAsking) return;
    this.isAsking = true;
    try {
      while (this.waiting.length && await this.#askNext());
    } finally {
      this.isAsking = false;
    }
  }

  /** Returns whether to go on. */
  async #askNext() {
    const { waiting, head } = this;
    if (!waiting[0].open && !this.ends.hasVisit() && head) {
      waiting.unshift({ open: { path: head.path, query: head.query }, folds: this.folds });
      this.shownFor.set(waiting[0], head);
    }
    const { act, open } = waiting[0], earlier = act ? this.stopped.filter(({ id }) => id !== act.id) : [];
    if (open && !this.shownFor.has(waiting[0])) this.stopped = [];
    let description;
    try {
      description = await this.ends.ask({ ...waiting[0], earlier });
    } catch (error) {
      if (act?.value !== undefined) this.stopped = [...earlier, act];
      return this.#fail(/** @type {Error} */ (error));
    }
    const [request] = waiting.splice(0, 1);
    if (act) this.stopped = [];
    if (request === this.unanswered) this.unanswered = undefined;
    const shown = this.shownFor.get(request), answered = headIn(description.main);
    if (answered) {
      const { knownIds } = this, { arrival, load } = answered;
      if (shown) knownIds.set(arrival.id, shown.arrival.id).set(load.id, shown.load.id);
      for (const named of [arrival, load]) named.id = knownIds.get(named.id) ?? named.id;
    }
    if (!waiting.length) this.#draw(description);
    if (!waiting.length && description.is_unfinished) waiting.push({});
    return true;
  }

  /** @param {Description | undefined} description */
  #draw(description) {
    this.head = headIn(description?.main ?? []);
    this.folds = description ? openFoldsIn([...description.sidebar, ...description.main]) : [];
    this.ends.draw(description);
  }

  /** The request that is at fault is dropped, and the rest go on. But if Python cannot even open the page that is on
   * screen, all of them wait for the next try. Returns whether to go on.
   * @param {{kind?: string, message: string}} error */
  #fail(error) {
    const [request] = this.waiting, isAtFault = !this.shownFor.has(request);
    const old = request.act ? " The picture still shows the set-up before your change." : "";
    this.ends.fail(
      { kind: error.kind, message: error.message + old },
      () => isAtFault ? this.#add(request) : this.#work(),
    );
    if (isAtFault) this.waiting.shift();
    if (isAtFault && request === this.unanswered) {
      this.waiting.length = 0;
      this.#draw(undefined);
    }
    return isAtFault;
  }
}
