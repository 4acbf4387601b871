/** The menu, and moving between pages with no reload, which would start Python again. */

import { linkInTheBar } from "../player/address.js";
import { html } from "../player/dom.js";
import { popUp } from "./folds.js";

/** @type {{menu: [heading: string, paths: string[]][], titles: Record<string, string>}} */
const { menu, titles } = JSON.parse(document.getElementById("pages")?.textContent ?? "");
const ROOT = new URL(document.baseURI);

/** A host may serve a page as fit, fit/ or fit.html. Undefined for what is no page of the site. @param {URL | Location} url */
function pathOf({ origin, pathname }) {
  if (origin !== ROOT.origin || !pathname.startsWith(ROOT.pathname)) return;
  const path = pathname.slice(ROOT.pathname.length).replace(/\/?(index)?(\.html)?$/, "");
  return Object.hasOwn(titles, path) ? path : undefined;
}

export class Navigation {
  /** @param {() => void} onArrival */
  constructor(onArrival) {
    // A relative base would move with the address.
    document.querySelector("base")?.setAttribute("href", ROOT.href);
    history.replaceState(null, "", `${ROOT}${pathOf(location) ?? ""}${location.search}${location.hash}`);
    const theme = /(light|dark)_theme/.exec(new URLSearchParams(location.search).getAll("embed_options").join());
    if (theme) document.documentElement.style.colorScheme = theme[1];
    this.opener = /** @type {HTMLElement} */ (document.getElementById("opener"));
    this.nav = /** @type {HTMLElement} */ (document.querySelector("nav"));
    this.nav.append(...menu.flatMap(([heading, paths]) => {
      /** @type {HTMLElement[]} */
      const links = paths.map((path) => html("a", { href: `./${path}` }, titles[path]));
      if (!heading) return links;
      const { element, box, opener } = popUp();
      opener.append(heading);
      box.append(...links);
      box.addEventListener("click", () => box.hidePopover());
      return [element];
    }));
    this.#markPage();
    addEventListener("popstate", () => {
      this.#markPage();
      onArrival();
    });
    document.addEventListener("click", (event) => this.#click(event));
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.#showDrawer(false));
  }

  /** @returns {import("./types.js").Address} */
  get address() {
    return { path: pathOf(location) ?? "", query: linkInTheBar() };
  }

  #markPage() {
    const { path } = this.address;
    document.title = path ? `${titles[path]} · Descent Lab` : "Descent Lab";
    for (const link of this.nav.querySelectorAll("a")) {
      link.ariaCurrent = pathOf(new URL(link.href)) === path ? "page" : null;
    }
  }

  /** On a narrow screen the menu and the sidebar lie over the page. @param {boolean} isShown */
  #showDrawer(isShown) {
    this.opener.ariaExpanded = String(isShown);
    document.body.classList.toggle("site-has-drawer", isShown);
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const target = /** @type {Element} */ (event.target), link = target.closest("a");
    if (target === this.opener) this.#showDrawer(this.opener.ariaExpanded !== "true");
    else if (target.matches("main")) this.#showDrawer(false);
    if (!link?.href || link.download || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    const url = new URL(link.href);
    if (pathOf(url) === undefined) return;
    event.preventDefault();
    for (const [name, text] of new URLSearchParams(location.search)) {
      if (name.startsWith("embed")) url.search += `${url.search && "&"}${new URLSearchParams({ [name]: text })}`;
    }
    if (url.href !== location.href) history.pushState(null, "", url);
    this.#showDrawer(false);
    scrollTo(0, 0);
    dispatchEvent(new PopStateEvent("popstate")); // so that the player's address takes it as it takes Back
  }
}
