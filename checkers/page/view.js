// The page: its tables, its plot, and the verdicts of check.js. Text from a file or from its name
// reaches the document only as text nodes.
"use strict";

/**
 * @typedef {{kind: "holds" | "fails" | "unchecked", text: string}} Verdict
 * @typedef {{name: string, text: string, doc: any, length: bigint | null, least: bigint | null, verdict?: Verdict}} Entry
 * @typedef {{entries: Entry[], tr: HTMLElement, keys: (number | bigint | string | null)[], details?: HTMLElement, answer?: HTMLElement}} Row
 */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement} */
function make(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children) node.append(child);
  return node;
}

/** The least published length of the inverse for each n, and where it is from. */
const published = new Map(String(byId("published").textContent).trim().split("\n").slice(1).map((line) => {
  const [n, steps, source] = line.split(",");
  return [Number(n), { steps: BigInt(steps), source }];
}));

const exponent = (/** @type {Node | string} */ content) => make("sup", "", make("span", "caret", "^"), content);

const isInverse = (/** @type {Entry} */ { doc, length }) =>
  doc.claim === "decomposition" && length !== null && (BigInt(doc.target) + 1n) % ((1n << BigInt(doc.n)) - 1n) === 0n;

/** @type {(entry: Entry) => {mark: string, words: string}} */
function standing(entry) {
  const { doc, length, least } = entry;
  const among = `among chains of ${doc.claim === "sbox" ? "any maps" : "power maps"} of degree at most ${doc.degree}`;
  if (length === null) return { mark: "", words: "" };
  if (length === 0n) return { mark: "", words: "The map is linear, so no chain is shorter." };
  if (least === length) return { mark: "★ ", words: `Proved shortest ${among}, by verify-shortest and not by this page.` };
  if (least !== null) return { mark: "", words: `Not the shortest: the least number of steps ${among} is ${least}.` };
  return { mark: "", words: `Not proved shortest ${among}.` };
}

/** @param {number} n */
const erratumOf = (n) => (byId("errata").hidden ? null : document.querySelector(`#errata [data-n="${n}"]`));

/** @type {(doc: any) => bigint | null} */
function lengthOf(doc) {
  if (doc.claim === "sbox") return BigInt(doc.steps.filter((/** @type {number[][]} */ step) => step.some(([m]) => m & (m - 1))).length);
  if (doc.claim !== "decomposition") return null;
  let steps = 0n;
  for (const term of doc.terms) steps += BigInt(term.exponent) * BigInt(term.a.filter((/** @type {any} */ a) => a !== 0).length);
  return steps;
}

/**
 * In full up to six digits, and rounded beyond.
 * @type {(count: bigint | null) => (Node | string)[]}
 */
function showCount(count) {
  const digits = count === null ? "" : String(count);
  if (digits.length <= 6) return [digits];
  const lead = String(Number(digits.slice(0, 3)) + 5);
  return [make("span", "count", `${lead[0]}.${lead[1]}·10`, exponent(String(digits.length + lead.length - 4)))];
}

/**
 * A long number shows its ends, until it is clicked.
 * @param {string} digits
 */
function folded(digits) {
  if (digits.length <= 24) return digits;
  const button = make("button", "", `${digits.slice(0, 6)}…${digits.slice(-6)}`);
  button.title = `Show all ${digits.length} digits`;
  button.onclick = () => button.replaceWith(digits);
  return button;
}

const two = (/** @type {number} */ a) => make("span", "", "2", exponent(String(a)));

/**
 * A line may break between the bases, but an exponent stays in one piece with its last base.
 * @param {any[]} terms
 */
function product(terms) {
  return terms.flatMap(({ a: bases, exponent: power }, k) => {
    const grouped = bases.length > 1 && power !== "1";
    /** @type {HTMLElement[]} */
    const pieces = bases.map((/** @type {number | number[]} */ a, /** @type {number} */ i) =>
      make("span", "", grouped && i === 0 ? "[(" : "(", ...[a].flat().flatMap((e) => [two(e), " + "]), "1)"));
    pieces[pieces.length - 1].append(grouped ? "]" : "", power === "1" ? "" : exponent(folded(power)));
    return [k === 0 ? "" : " · ", ...pieces];
  });
}

/** @param {any} doc */
function formula(doc) {
  const modulus = make("span", "", "\u00a0(mod ", two(doc.n), " − 1)");
  if (doc.claim === "all-powers") {
    const lines = doc.generators.map((/** @type {any} */ { q, power, terms }) =>
      make("p", "formula", "Modulo ", make("span", "", folded(q), power === 1 ? "" : exponent(String(power))), ": ", ...product(terms)));
    return make("details", "", make("summary", "", "A generator of the units modulo each prime power"), ...lines);
  }
  const target = folded(doc.target.replace("-", "−"));
  if (doc.claim === "impossible")
    return make("p", "formula", "No product of quadratics is ", target, modulus,
      doc.format === "quadinv/3" ? ", as the Jacobi symbols over " : ", as the residues mod ", folded(doc.modulus), " show.");
  return make("p", "formula", ...product(doc.terms), " ≡ ", target, modulus);
}

/**
 * A narrow screen hides some columns, so this is called again when the width changes.
 * @param {Row} row
 */
function fitDetails({ tr, details }) {
  if (details) details.children[0].setAttribute("colspan", String([...tr.children].filter((td) => getComputedStyle(td).display !== "none").length));
}

/**
 * The files of one n often share a name, so the folder becomes a part of it.
 * @type {(entry: Entry, entries: Entry[]) => string}
 */
function downloadName(entry, entries) {
  const plain = (/** @type {Entry} */ { name }) => name.replace(/^certificates\//, "").replace(/\//g, "-");
  const copy = entries.filter((other) => plain(other) === plain(entry)).indexOf(entry);
  return (copy === 0 ? "" : `${copy + 1}-`) + plain(entry);
}

/** @param {any} doc */
function chain(doc) {
  const block = make("div", "", make("p", "formula", "Table, from S(0): ", make("code", "", doc.table.slice(0, 512).join(", ")),
    doc.table.length > 512 ? ", and the rest in the download" : ""));
  const variables = (/** @type {number} */ m) =>
    [...m.toString(2)].reverse().flatMap((bit, i) => (bit === "1" ? [make("i", "", "x"), make("sub", "", String(i))] : []));
  doc.steps.slice(0, 4).forEach((/** @type {number[][]} */ step, /** @type {number} */ k) => {
    const monomials = step.flatMap(([m, c], i) => [i === 0 ? "" : " ⊕ ", make("span", "", make("code", "", `0x${c.toString(16)}`), m === 0 ? "" : "·", ...variables(m))]);
    block.append(make("p", "formula", `Step ${k + 1}: `, ...monomials));
  });
  if (doc.steps.length > 4) block.append(make("p", "note", "The other steps are in the download."));
  return block;
}

/**
 * The least degree that these certificates prove enough for every exponent.
 * @type {(entries: Entry[]) => number | null}
 */
function degreeForAll(entries) {
  const degrees = entries.filter(({ doc }) => doc.claim === "all-powers").map(({ doc }) => doc.degree);
  return degrees.length === 0 ? null : Math.min(...degrees);
}

/**
 * The plain answer with which a row of power maps opens.
 * @param {Entry[]} entries
 */
function answerOf(entries) {
  const degree = degreeForAll(entries);
  const grounds = entries.filter(({ doc }) => doc.claim === "all-powers" || doc.claim === "impossible");
  const fail = grounds.some(({ doc }) => doc.claim === "impossible");
  if (grounds.length === 0) return "This page does not say which steps give every exponent for this n.";
  const answer = degree === 2 ? "Quadratic steps give every exponent."
    : degree === null ? "Quadratic steps do not give every exponent."
      : `Quadratic and cubic steps together give every exponent${fail ? ", and quadratic steps alone do not" : ""}.`;
  const kinds = grounds.map(({ verdict }) => (verdict ? verdict.kind : "unchecked"));
  if (kinds.includes("fails")) return "A certificate about every exponent fails the check in this browser, so this page proves nothing about that.";
  return `${answer} generate checked that when it wrote this page, and this browser has ${kinds.includes("unchecked") ? "not checked it" : "checked it again"}.`;
}

/**
 * The files of a row, grouped by what they state, with the shortest chain first.
 * @param {Entry[]} entries
 */
function statementsOf(entries) {
  const rank = (/** @type {Entry} */ entry) => (isInverse(entry) ? 0 : entry.length !== null ? 1 : entry.doc.claim === "all-powers" ? 2 : 3);
  /** @type {Map<string, Entry[]>} */
  const groups = new Map();
  for (const entry of [...entries].sort((x, y) => rank(x) - rank(y) || Number((x.length || 0n) - (y.length || 0n)))) {
    const { claim, target, terms, degree } = entry.doc;
    const key = JSON.stringify([claim, target, terms, claim === "all-powers" && degree]);
    groups.set(key, [...(groups.get(key) || []), entry]);
  }
  return [...groups.values()];
}

/** @param {Row} row */
function toggle(row) {
  row.tr.querySelectorAll("button")[0].setAttribute("aria-expanded", String(!row.details));
  if (row.details) {
    row.details.remove();
    delete row.details;
    return;
  }
  const cell = make("td", "");
  const isSbox = row.entries[0].doc.claim === "sbox";
  if (!isSbox) cell.append((row.answer = make("p", "answer", answerOf(row.entries))));
  const said = new Set();
  for (const group of statementsOf(row.entries)) {
    const { doc, length } = group[0];
    const topic = `${doc.target} ${doc.degree}`;
    const words = length === null || said.has(topic) ? "" : standing(group[0]).words;
    if (length !== null) said.add(topic);
    const note = make("p", "note", ...(length === null ? [] : [...showCount(length), length === 1n ? " step. " : " steps. ", `${words} `]));
    for (const entry of group) {
      const link = make("a", "", entry.name);
      link.setAttribute("href", URL.createObjectURL(new Blob([entry.text], { type: "application/json" })));
      link.setAttribute("download", downloadName(entry, row.entries));
      note.append(entry === group[0] ? "Download " : " or ", link, ` (${entry.doc.method}, step degree ${entry.doc.degree})`);
    }
    cell.append(isSbox ? chain(doc) : formula(doc), note);
  }
  if (row.entries.some(({ doc }) => doc.claim === "decomposition" && doc.terms.some((/** @type {any} */ term) => term.a.includes(0))))
    cell.append(make("p", "note", "The base ", two(0), " + 1 is squaring, which is linear. It is not counted as a step."));
  const best = isSbox ? undefined : published.get(row.entries[0].doc.n);
  if (best) cell.append(make("p", "note", "The least published length of the inverse is ", ...showCount(best.steps), `. Source: ${best.source}.`));
  const erratum = isSbox ? null : erratumOf(row.entries[0].doc.n);
  if (erratum) cell.append(make("p", "note", "† Erratum to the paper’s Table 1: ", ...erratum.cloneNode(true).childNodes));
  row.details = make("tr", "details", cell);
  row.tr.after(row.details);
  fitDetails(row);
}

/**
 * `marked` is the column with the length of `best`.
 * @type {(entries: Entry[], keys: Row["keys"], wide: number[], marked: number, best: Entry | undefined) => Row}
 */
function makeRow(entries, keys, wide, marked, best) {
  const cells = keys.map((key, i) => {
    const content = i === 0 ? [make("button", "", String(key))] : typeof key === "bigint" || key === null ? showCount(key) : [String(key)];
    return make("td", wide.includes(i) ? "wide" : "", ...content);
  });
  if (best) {
    cells[marked].prepend(standing(best).mark);
    cells[marked].title = standing(best).words;
  }
  const row = { entries, keys, tr: make("tr", "row", ...cells, make("td", "")) };
  row.tr.onclick = () => toggle(row);
  return row;
}

/**
 * Only the inverse counts as the shortest known, and only in the row's degree.
 * @param {Entry[]} entries
 */
function powerRow(entries) {
  const n = entries[0].doc.n;
  const inverses = entries.filter(isInverse);
  const first = inverses.find(({ doc }) => doc.method !== "import") || inverses[0] || entries.find(({ length }) => length !== null) || entries[0];
  const shortest = inverses.filter(({ doc }) => doc.degree <= first.doc.degree)
    .sort((x, y) => Number(x.length) - Number(y.length))[0];
  const best = published.get(n);
  const method = first.length === null ? first.doc.claim : isInverse(first) ? first.doc.method : `${first.doc.method}, not the inverse`;
  const keys = [n, first.length === null ? null : first.doc.degree, method, first.length, shortest ? shortest.length : null, best ? best.steps : null,
    degreeForAll(entries) && `degree ${degreeForAll(entries)}`];
  return makeRow(entries, keys, [1, 2, 3], 4, shortest);
}

/** @param {Row[]} rows */
function drawPlot(rows) {
  const all = rows.map(({ keys }) => ({ n: Number(keys[0]), degree: keys[1], length: Number(keys[4]) }));
  const short = all.filter(({ n, length }) => length > 0 && length <= 2 * n);
  // Past the end of the searches, only closed forms are short. They would squeeze the rest.
  const gap = short.findIndex(({ n }, i) => i >= 50 && short[i - 1].n + 1 < n);
  const points = gap < 0 ? short : short.slice(0, gap);
  byId("plot").hidden = points.length < 2;
  const chart = byId("chart");
  chart.replaceChildren();
  /** @type {(tag: string, attributes: object, text?: string, parent?: Element) => Element} */
  const draw = (tag, attributes, text = "", parent = chart) => {
    const node = parent.appendChild(document.createElementNS(String(chart.namespaceURI), tag));
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
    node.textContent = text;
    return node;
  };
  const width = Math.max(chart.clientWidth, 300);
  const height = Math.min(340, width * 0.75);
  const [right, top] = [Math.max(1, ...points.map((p) => p.n)), Math.max(1, ...points.map((p) => p.length))];
  const x = (/** @type {number} */ n) => 40 + (n / right) * (width - 56);
  const y = (/** @type {number} */ length) => height - 24 - (length / top) * (height - 34);
  const ticks = (/** @type {number} */ most) => {
    const unit = 10 ** Math.floor(Math.log10(most));
    const step = Math.ceil(most / unit < 4 ? unit / 2 : unit);
    return Array.from({ length: Math.floor(most / step) + 1 }, (_, i) => i * step);
  };
  chart.setAttribute("viewBox", `0 0 ${width} ${height}`);
  for (const tick of ticks(top)) {
    draw("line", { x1: x(0), x2: x(right), y1: y(tick), y2: y(tick) });
    draw("text", { x: 32, y: y(tick) + 4, "text-anchor": "end" }, String(tick));
  }
  for (const tick of ticks(right)) draw("text", { x: x(tick), y: height - 6, "text-anchor": "middle" }, String(tick));
  for (const { n, degree, length } of points) {
    const best = published.get(n);
    if (best && best.steps <= top)
      draw("title", {}, `n = ${n}: ${best.steps} published`, draw("rect", { x: x(n) - 4, y: y(Number(best.steps)) - 4, width: 8, height: 8 }));
    const kind = degree === 3 ? "cubic" : n % 2 === 1 ? "odd" : "twice-odd";
    draw("title", {}, `n = ${n}: ${length} ${length === 1 ? "step" : "steps"}`, draw("circle", { cx: x(n), cy: y(length), r: width < 500 ? 1.8 : 2.8, class: kind }));
  }
}

/**
 * What to say of the n in a range that the page lacks, if it lacks any.
 * @type {(first: number, last: number, rows: Row[]) => string}
 */
function gapsIn(first, last, rows) {
  if (first > last) return `The range ${first}..${last} is empty.`;
  const present = rows.map(({ keys }) => Number(keys[0])).filter((n) => first <= n && n <= last).sort((x, y) => x - y);
  const gaps = [first - 1, ...present].map((n, i) => [n + 1, (i < present.length ? present[i] : last + 1) - 1]).filter(([low, high]) => low <= high);
  if (gaps.length === 0) return "";
  const listed = gaps.slice(0, 6).map(([low, high]) => (low === high ? low : `${low}..${high}`)).join(", ") + (gaps.length > 6 ? " and more" : "");
  const n = [991, 1081, 1151].find((hard) => gaps.some(([low, high]) => low === hard && high === hard));
  return `This page has no certificate for n = ${listed}` +
    (n ? `: ${gaps.length > 1 ? n : "it"} needs factors of 2^${n} − 1 that the built-in table lacks. Give them to “generate ${n} --factors FILE”.` : ".");
}

/** @param {string} wish */
function rangeOf(wish) {
  const range = /^(\d+)(?:\.\.(\d+))?$/.exec(wish);
  return range ? [Number(range[1]), Number(range[2] || range[1])] : null;
}

/**
 * Names match without their punctuation, so SKINNY-8 finds skinny8.json.
 * @type {(row: Row, wish: string) => boolean}
 */
function meets({ keys, entries }, wish) {
  const range = rangeOf(wish);
  if (range) return typeof keys[0] === "number" && range[0] <= keys[0] && keys[0] <= range[1];
  const bare = (/** @type {string} */ text) => text.toLowerCase().replace(/[-–_]/g, "");
  return entries.some(({ name, doc }) => bare(`${name} ${doc.method} ${doc.claim}`).includes(bare(wish)));
}

/** @type {(rows: Row[], sboxes: Row[]) => void} */
function offerSearchAndSort(rows, sboxes) {
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const show = () => {
    const wishes = search.value.replace(/\bn\s*=/gi, " ").replace(/(^|[\s,])(\d+)\s*(?:\.\.|[-–])\s*(?=\d)/g, "$1$2..").split(/[\s,]+/).filter(Boolean);
    const shown = rows.filter((row) => wishes.length === 0 || wishes.some((wish) => meets(row, wish)));
    byId("rows").replaceChildren(...shown.flatMap(({ tr, details }) => (details ? [tr, details] : [tr])));
    const absent = wishes.map((wish) => {
      const range = rangeOf(wish);
      if (range) return gapsIn(range[0], range[1], rows);
      return [...rows, ...sboxes].some((row) => meets(row, wish)) ? "" : `No file or method has “${wish}” in its name.`;
    }).filter(Boolean);
    const links = sboxes.filter((row) => wishes.some((wish) => meets(row, wish))).map((row) => {
      const link = make("button", "link", String(row.keys[0]));
      link.onclick = () => {
        if (!row.details) toggle(row);
        row.tr.querySelectorAll("button")[0].focus({ preventScroll: true });
        row.tr.scrollIntoView({ block: "center" });
      };
      return link;
    });
    byId("count").replaceChildren([`${shown.length} of ${rows.length} values of n.`, ...absent.slice(0, 3)].join(" "),
      ...links.flatMap((link, i) => [i === 0 ? " Among the S-boxes: " : ", ", link]));
  };
  const heads = [...byId("sort").children];
  byId("sort").querySelectorAll("button").forEach((button, column) => {
    button.onclick = () => {
      const sign = heads[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
      for (const head of heads) head.removeAttribute("aria-sort");
      heads[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows.sort(({ keys: { [column]: x } }, { keys: { [column]: y } }) =>
        (x === null || y === null ? Number(x === null) - Number(y === null) : sign * (Number(x > y) - Number(x < y))));
      show();
    };
  });
  search.oninput = show;
  show();
}

/**
 * Keeps the search, the order, the open rows and lists, and the scroll position through a reload and through Back.
 * @param {Row[]} rows
 */
function keepPlace(rows) {
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const heads = [...byId("sort").children];
  const lists = () => rows.flatMap(({ details }) => (details ? [...details.querySelectorAll("details")] : []));
  const kept = history.state;
  history.scrollRestoration = "manual";
  if (kept) {
    search.value = kept.search;
    search.dispatchEvent(new Event("input"));
    heads.forEach((head, i) => {
      for (let clicks = ["ascending", "descending"].indexOf(kept.order[i]) + 1; clicks > 0; --clicks) head.querySelectorAll("button")[0].click();
    });
    for (const row of rows.filter((_, i) => kept.open.includes(i))) toggle(row);
    lists().forEach((list, i) => list.toggleAttribute("open", (kept.lists || []).includes(i)));
    scrollTo(0, kept.y);
  }
  const save = () => history.replaceState({ search: search.value, order: heads.map((head) => head.getAttribute("aria-sort")),
    open: rows.flatMap((row, i) => (row.details ? [i] : [])), lists: lists().flatMap((list, i) => (list.open ? [i] : [])), y: scrollY }, "");
  let timer = 0; // Safari limits how often a page may replace its state.
  for (const event of ["scroll", "click", "input"]) addEventListener(event, () => {
    clearTimeout(timer);
    timer = setTimeout(save, 150);
  });
  addEventListener("beforeunload", save);
}

/**
 * When a phone is rotated, the text above a row changes its height. This keeps the row where it was.
 * @type {(rows: Row[], lay: () => void) => void}
 */
function keepInSight(rows, lay) {
  let width = innerWidth;
  /** @type {{tr: HTMLElement, top: number} | undefined} */
  let anchor;
  const note = () => {
    if (width !== innerWidth) return;
    const isSeen = (/** @type {Row} */ { tr, details }) => tr.getBoundingClientRect().top < innerHeight && (details || tr).getBoundingClientRect().bottom > 0;
    const row = rows.find((one) => one.details && isSeen(one)) || (byId("powers").getBoundingClientRect().top < 0 ? rows.find(isSeen) : undefined);
    anchor = row && { tr: row.tr, top: row.tr.getBoundingClientRect().top };
  };
  for (const event of ["scroll", "click"]) addEventListener(event, note);
  addEventListener("resize", () => {
    if (width === innerWidth) return;
    lay();
    width = innerWidth;
    if (anchor) scrollBy(0, anchor.tr.getBoundingClientRect().top - Math.max(60, Math.min(anchor.top, innerHeight / 3)));
  });
}

/** Starts a worker, and returns a function that has it judge the bytes of a file. */
function startChecker() {
  const worker = new Worker(URL.createObjectURL(new Blob([String(byId("checker").textContent)], { type: "text/javascript" })));
  /** @type {((verdict: Verdict) => void)[]} */
  const waiting = [];
  /** @type {Verdict | undefined} */
  let broken;
  worker.onmessage = ({ data }) => waiting[data.id](data);
  worker.onerror = () => {
    broken = { kind: "unchecked", text: "the checker does not run in this browser" };
    for (const resolve of waiting) resolve(broken);
  };
  /** @type {(bytes: Uint8Array) => Promise<Verdict>} */
  return (bytes) => new Promise((resolve) => (broken ? resolve(broken) : worker.postMessage({ id: waiting.push(resolve) - 1, bytes })));
}

/** @type {(name: string, verdict: Verdict) => HTMLElement} */
function verdictLine(name, { kind, text }) {
  const word = { holds: "holds", fails: "is not proved", unchecked: "was not checked" }[kind];
  return make("li", kind, make("bdi", "", `“${name}”`), ` ${word}: ${text.slice(0, 500)}`);
}

/** @param {Row[]} rows */
async function checkAll(rows) {
  const bar = /** @type {HTMLProgressElement} */ (byId("progress"));
  byId("check").setAttribute("disabled", "");
  bar.hidden = false;
  bar.max = rows.flatMap((row) => row.entries).length;
  const judge = startChecker();
  const tally = { holds: 0, fails: 0, unchecked: 0 };
  for (const row of rows) {
    const { entries, tr } = row;
    const kinds = [];
    for (const entry of entries) {
      const verdict = await judge(new TextEncoder().encode(entry.text));
      entry.verdict = verdict;
      if (verdict.kind !== "holds") byId("verdicts").append(verdictLine(entry.name, verdict));
      kinds.push(verdict.kind);
      ++tally[verdict.kind];
      ++bar.value;
    }
    if (row.answer) row.answer.textContent = answerOf(entries);
    const kind = kinds.includes("fails") ? "fails" : kinds.includes("unchecked") ? "unchecked" : "holds";
    tr.children[tr.children.length - 1].replaceChildren(make("span", kind, kind === "holds" ? "✓ holds" : kind));
    byId("status").textContent = `Checking: ${bar.value} of ${bar.max}`;
  }
  bar.hidden = true;
  // The tally counts only the page's own files. It is not green beside a reader's file, for which it would seem to vouch.
  const passed = byId("verdicts").children.length > 0 ? "note" : "holds";
  byId("status").className = tally.fails > 0 ? "fails" : tally.unchecked > 0 ? "unchecked" : passed;
  byId("status").textContent = `${tally.holds} hold, ${tally.fails} fail, ${tally.unchecked} not checked`;
}

function offerOwnFiles() {
  const input = /** @type {HTMLInputElement} */ (byId("own"));
  /** @type {ReturnType<startChecker> | undefined} */
  let judge;
  const take = async (/** @type {FileList | null} */ files) => {
    const jobs = Array.from(files || [], (file) =>
      ({ file, line: make("li", "working", make("bdi", "", `“${file.name}”`), " is being checked", make("progress", "")) }));
    input.value = "";
    byId("verdicts").prepend(...jobs.map(({ line }) => line));
    for (const { file, line } of jobs) {
      line.scrollIntoView({ block: "nearest" });
      judge = judge || startChecker();
      const bytes = await file.slice(0, 2 ** 25 + 1).arrayBuffer().catch(() => null);
      const verdict = verdictLine(file.name, bytes ? await judge(new Uint8Array(bytes)) : { kind: "unchecked", text: "it cannot be read" });
      line.replaceWith(verdict);
      verdict.scrollIntoView({ block: "nearest" });
      if (byId("status").className === "holds") byId("status").className = "note";
    }
  };
  input.onchange = () => take(input.files);
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    event.preventDefault();
    take(event.dataTransfer && event.dataTransfer.files);
  };
}

function main() {
  /** @type {Map<number, Entry[]>} */
  const byDimension = new Map();
  const sboxes = [];
  for (const { name, text, least } of JSON.parse(String(byId("files").textContent))) {
    const doc = JSON.parse(text);
    const entry = { name, text, doc, length: lengthOf(doc), least: least ? BigInt(least) : null };
    if (doc.claim === "sbox") sboxes.push(makeRow([entry], [name.replace(/^.*\/|\.json$/g, ""), doc.n, doc.degree, doc.method, entry.length], [3], 4, entry));
    else byDimension.set(doc.n, [...(byDimension.get(doc.n) || []), entry]);
  }
  const rows = [...byDimension].sort(([x], [y]) => x - y).map(([, entries]) => powerRow(entries));
  drawPlot(rows);
  byId("sbox-rows").append(...sboxes.map((row) => row.tr));
  byId("sboxes").hidden = sboxes.length === 0;
  byId("powers").hidden = rows.length === 0;
  byId("errata").hidden = !rows.some(({ entries }) => entries.some(({ name, doc }) => doc.method === "import" && name.startsWith("table1/")));
  for (const { keys, tr } of rows) if (erratumOf(Number(keys[0]))) tr.children[5].prepend("† ");
  const all = [...sboxes, ...rows];
  byId("status").textContent = `${all.flatMap((row) => row.entries).length} certificates, none checked yet`;
  byId("check").onclick = () => checkAll(all);
  offerSearchAndSort(rows, sboxes);
  offerOwnFiles();
  const byN = [...rows];
  keepInSight(all, () => {
    drawPlot(byN);
    all.forEach(fitDetails);
  });
  keepPlace(all);
}

main();
