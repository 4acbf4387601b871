/**
 * The shapes that the player's modules share. Python builds a Scene in ui/scenes.
 *
 * @typedef {number[]} Point  In the problem's coordinates, or in a sketch's own two.
 * @typedef {[number, number]} Range
 * @typedef {{x: Range, y: Range}} View
 * @typedef {{x: Range, y: Range | null}} OpenView  With no y, the heights are fitted to the curve.
 * @typedef {{width: number, height: number}} Size
 * @typedef {import("./draw/marks.js").Mark} Mark
 * @typedef {{caption: string, lines: string[], show?: string}} Beat
 * @typedef {{title: string, marks: Mark[], x?: Range, y?: Range, axes?: string[], equal?: boolean}} Sketch
 * @typedef {{title: string, changes: Keys}} Remedy  What a verdict advises, as changes to the link.
 * @typedef {object} Step
 * @property {Beat[]} beats
 * @property {Mark[]} marks
 * @property {Object<string, Sketch>} sketches
 * @property {Point[]} focus  What a close-up must hold.
 * @property {string[]} row
 * @property {string[]} [events]
 * @property {number[]} [active]  The constraints on whose boundary its iterate lies.
 * @property {number[]} [batch]  The rows of the data that this step used.
 * @property {boolean} [is_partial]  Whether its later beats, and so its working, are kept from the user.
 * @typedef {{name: string, role: string, points: Point[], brackets?: Range[]}} Track
 * @typedef {Object<string, string>} Keys  A part of a link.
 * @typedef {{name: string, key: string, at: Point, label: string, on: string, along: "x" | "", hint: string,
 *   limits: (number | null)[], origin: Point | null, also: Keys, grid: number, by_click: boolean,
 *   before: string, constraint: number | null, rate: number, clings: boolean}} Handle
 * @typedef {{key: string, label: string, value: number, low: number, high: number, log: boolean, name: string,
 *   mark: [number, string] | null, grid?: number}} Slider
 * @typedef {{title: string, text: string, note: string, is_done: boolean, is_goal: boolean,
 *   buttons: [string, Keys][]}} Task
 * @typedef {{name: string, role: string, y: number[], x?: number[], dash?: boolean}} Series
 * @typedef {object} Chart
 * @property {string} key
 * @property {string} title
 * @property {Series[]} [series]  Missing until the server has been asked for it.
 * @property {Sketch[]} [sketches]  One for each step, in place of series.
 * @property {string[]} [axes]
 * @property {Range} [y]
 * @property {[Range, Range] | null} [includes]  What its axes must hold besides its own series.
 * @property {boolean} [log]
 * @property {boolean} [log_across]
 * @property {string} [note]
 * @typedef {object} Data  A fit's rows, or a sample of them.
 * @property {string} key  It changes with the loss's landscape.
 * @property {"curve" | "plane" | "predicted"} kind
 * @property {string[]} axes
 * @property {number[][]} columns
 * @property {number[]} predictors  Which of the columns they are.
 * @property {number[]} observed
 * @property {number[] | null} errors  Of the observed values.
 * @property {string[] | null} classes  What 0 and 1 stand for, under the logistic loss.
 * @property {number} weight  How many rows each one stands for.
 * @property {{at: Point, value: number, gradient: Point} | null} correction  A linear term that a sample's sum lacks.
 * @property {string} note
 * @property {Data | null} [includes]  Other rows that its axes must hold.
 * @typedef {{name: string, label: string, is_equality: boolean, is_linear: boolean,
 *   tape: import("./math/objective.js").Tape}} Constraint  Its tape is of c, where c = 0 or c ≤ 0.
 * @typedef {object} Scene
 * @property {Constraint[]} constraints
 * @property {Point[]} nearby  What a view of the whole run holds besides it.
 * @property {Data | null} data
 * @property {number} least_width  Of a view. A narrower one would show the rounding error of f.
 * @property {number[] | null} scales  For variables in unlike units: lengths that should look equal.
 * @property {string} subject  Scenes with one subject share a zoom,
 * @property {string} story  and scenes with one story share a position.
 * @property {string} formula
 * @property {string} latex  Empty if the formula is too long for a heading.
 * @property {boolean} follows  Whether each step is framed by itself, unless the user says otherwise.
 * @property {string[]} variables
 * @property {"full" | "brief" | "twin" | "race" | "chart" | "table" | "alone"} layout
 * @property {import("./math/objective.js").Tape} tape
 * @property {boolean} maximizes
 * @property {OpenView} view
 * @property {Track[]} tracks
 * @property {Step[]} steps
 * @property {Mark[]} marks  Shown at every step.
 * @property {Object<string, Sketch>} sketches  Shown beside every step.
 * @property {Handle[]} handles
 * @property {Slider[]} sliders
 * @property {[string, string][]} code
 * @property {[text: string, isFormula: boolean][][]} typeset_code  Each line of it as words and LaTeX.
 * @property {string} working  The set-up by which to ask for the working. Empty if there is none to show.
 * @property {string[]} columns
 * @property {string} working_title
 * @property {string} matrix  The heading of the column that is added on request. Its cells come with the working.
 * @property {Chart[]} charts
 * @property {string} chart  The key of the one to open on.
 * @property {{outcome: string, title: string, message: string, remedies?: Remedy[], show?: string} | null} ending
 * @property {import("./parts/results.js").Ranking | null} ranking  The result of a race.
 * @property {Task | null} task
 * @property {Keys} opens_at  The step at which a new story begins.
 * @property {boolean} is_hidden  Whether the function is kept from the user. Its formula is then empty.
 * @property {string} [main]  A sketch that takes the large panel.
 * @property {Point[]} [plane]  Two directions that span the plane which best fits the path.
 * @property {Object<string, {title: string, on: boolean, note?: string}>} layers
 * @property {boolean} offers_exercise  Whether the user may ask to do a step by hand.
 * @property {import("./views/map.js").Raster} [raster]
 *
 * @typedef {{step: number, beat: number}} Position
 * @typedef {import("./math/objective.js").Objective} Objective
 * @typedef {import("./draw/palette.js").Palette} Palette
 * @typedef {{kind: "span" | "alpha", places: number[]} | {kind: "path" | "points" | "direction", places: Point[]}} Light
 *   What to highlight for a line of working: see ui/scenes/working/lines.py.
 * @typedef {{scene: Scene, objective: Objective, palette: Palette, at: Position, lights?: Light[]}} PlayerState
 * @typedef {object} Server  Ways to ask for another set-up. An exported player has none.
 * @property {(changes: Keys) => void} [change]
 * @property {(changes: Keys) => void} [drag]  For a change that more will follow.
 * @property {() => boolean} [isDragging]
 * @property {(setup: string) => Promise<import("./solution.js").Workings>} [fetchWorking]  An exported player has this.
 * @typedef {object} PlayerActions
 * @property {Keys} choices  How the user looks at the scene. The address holds these, and no part keeps its own.
 * @property {(name: string, text: string) => void} choose
 * @property {(step: number) => void} jump
 * @property {() => void} redraw
 * @property {() => boolean} isPlayingFast
 * @typedef {Server & PlayerActions} Actions
 */
export {};
