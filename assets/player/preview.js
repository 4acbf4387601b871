/** Scenes straight from the server. Streamlit brings the same ones, but first it redraws its whole page. */

export class Preview {
  /** @param {(sceneText: string) => void} show */
  constructor(show) {
    this.show = show;
    /** @type {{setup: string, isWanted: boolean, text?: string} | null} The latest wish. Those before it are dropped. */
    this.wish = null;
    this.isBusy = false;
    this.cancellations = 0;
  }

  /** Have a scene ready, and show it if it is wanted now.
   * @param {string} source  A set-up. @param {string} field @param {string} value @param {boolean} isWanted */
  ask(source, field, value, isWanted) {
    const query = new URLSearchParams(source);
    query.set(field, value);
    if (this.wish?.setup !== String(query)) this.wish = { setup: String(query), isWanted };
    this.wish.isWanted = isWanted;
    if (this.wish.text && isWanted) this.show(this.wish.text);
    this.#fetch();
  }

  cancel() {
    this.wish = null;
    this.cancellations++;
  }

  async #fetch() {
    const { wish, cancellations } = this;
    if (this.isBusy || !wish || wish.text !== undefined) return;
    this.isBusy = true;
    // Bad input and a lost connection give no text. Streamlit's own answer explains them.
    wish.text = await fetch(new URL(`scene?${wish.setup}`, import.meta.url))
      .then((reply) => (reply.ok ? reply.text() : "")).catch(() => "");
    this.isBusy = false;
    this.#fetch();
    if (wish.text && wish.isWanted && cancellations === this.cancellations) this.show(wish.text);
  }
}
