/**
 * A page's description, as ui/views/parts.py encodes it.
 * @typedef {{part: string, [field: string]: any}} Part  `part` names its class there.
 * @typedef {{main: Part[], sidebar: Part[], toasts: string[], is_unfinished: boolean, scene: string}} Description
 * @typedef {{path: string, query: string}} Address
 * @typedef {{id: string, value: unknown}} Act
 * @typedef {{open?: Address, act?: Act, earlier?: Act[], folds?: string[]}} Request  An empty one asks for the page
 *   again. `folds` are opened with the address. The `earlier` acts come first, and get no description of their own.
 *
 * @typedef {(value?: unknown, event?: string) => void} Report
 * @typedef {object} Drawing  Of one part. It lasts as long as the page has that part.
 * @property {HTMLElement} element
 * @property {(part: Part) => void} [update]  With none, a part that has changed is drawn anew.
 * @property {HTMLElement} [inside]  Where its own parts go.
 * @property {(part: Part, scene: string) => void} [run]  Called once the whole page is in place.
 * @property {() => void} [dispose]
 * @typedef {(part: Part, report: Report) => Drawing} Draw
 */

export {};
