// The page: its tables, its plot, and the verdicts of check.js. Text from a file or from its name
// reaches the document only as text nodes.
"use strict";

/**
 * @typedef {{kind: "holds" | "fails" | "unchecked", text: string}} Verdict
 * @typedef {{name: string, text: string, doc: any, length: bigint | null}} Entry
 * @typedef {{entries: Entry[], tr: HTMLElement, keys: (number | bigint | string | null)[], details?: HTMLElement}} Row
 */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(tag: string, className: string, ...children: (Node | string)[]) => HTMLElement} */
function make(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children) node.append(child);
  return node;
}

const exponent = (/** @type {Node | string} */ content) => make("sup", "", make("span", "caret", "^"), content);

/** The chains that are proved to be the shortest: those of power maps are all for the inverse. */
const record = String(byId("shortest").textContent).trim().split("\n").slice(1).map((line) => {
  const [file, n, degree, steps, sha256] = line.trim().split(",");
  return { isSbox: file.startsWith("sboxes/"), n: Number(n), degree: Number(degree), steps: BigInt(steps), sha256 };
});

const isInverse = (/** @type {Entry} */ { doc, length }) =>
  doc.claim === "decomposition" && length !== null && (BigInt(doc.target) + 1n) % ((1n << BigInt(doc.n)) - 1n) === 0n;

/**
 * The least number of steps, if the record has it.
 * @param {Entry} entry
 */
function provedLeast(entry) {
  const { doc } = entry;
  const line = record.find(({ isSbox, n, degree, sha256 }) => (isSbox ? sha256 === doc.sha256 : n === doc.n && degree === doc.degree && isInverse(entry)));
  return line ? line.steps : null;
}

/** @type {(entry: Entry) => {mark: string, words: string}} */
function standing(entry) {
  const { doc, length } = entry;
  const least = provedLeast(entry);
  const among = `among chains of ${doc.claim === "sbox" ? "any maps" : "power maps"} of degree at most ${doc.degree}`;
  if (length === null) return { mark: "", words: "" };
  if (least === length) return { mark: "★ ", words: `Proved shortest ${among}, by verify-shortest and not by this page.` };
  if (least !== null) return { mark: "", words: `Not the shortest: ${least} steps are the least ${among}.` };
  if (doc.method === "exhaustive") return { mark: "☆ ", words: `Not proved shortest. Its file calls it so ${among}, which is not checked.` };
  return { mark: "", words: `Not proved shortest ${among}.` };
}

/** @param {number} n */
const erratumOf = (n) => (byId("errata").hidden ? null : document.querySelector(`#errata [data-n="${n}"]`));

/** @type {(doc: any) => bigint | null} */
function lengthOf(doc) {
  if (doc.claim === "sbox") return BigInt(doc.steps.filter((/** @type {number[][]} */ step) => step.some(([m]) => m & (m - 1))).length);
  if (doc.claim === "impossible") return null;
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

/** @param {any} doc */
function formula(doc) {
  const two = (/** @type {number} */ a) => make("span", "", "2", exponent(String(a)));
  const modulus = make("span", "", "\u00a0(mod ", two(doc.n), " − 1)");
  const target = folded(doc.target.replace("-", "−"));
  if (doc.claim === "impossible")
    return make("p", "formula", "No product of quadratics is ", target, modulus, `, as the residues mod ${doc.modulus} show.`);
  const line = make("p", "formula");
  for (const { a: bases, exponent: power } of doc.terms) {
    const grouped = bases.length > 1 && power !== "1";
    line.append(line.childNodes.length > 0 ? " · " : "");
    for (const [i, a] of bases.entries()) line.append(make("span", "", grouped && i === 0 ? "[(" : "(", ...[a].flat().flatMap((e) => [two(e), " + "]), "1)"));
    line.append(grouped ? "]" : "", power === "1" ? "" : exponent(folded(power)));
  }
  line.append(" ≡ ", target, modulus);
  return line;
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

/** @param {Row} row */
function toggle(row) {
  row.tr.querySelectorAll("button")[0].setAttribute("aria-expanded", String(!row.details));
  if (row.details) {
    row.details.remove();
    delete row.details;
    return;
  }
  const cell = make("td", "");
  cell.setAttribute("colspan", String([...row.tr.children].filter((td) => td.clientWidth > 0).length));
  const erratum = row.entries[0].doc.claim === "sbox" ? null : erratumOf(row.entries[0].doc.n);
  if (erratum) cell.append(make("p", "note", "† Erratum to the paper’s Table 1: ", ...erratum.cloneNode(true).childNodes));
  for (const entry of row.entries) {
    const { name, text, doc, length } = entry;
    const link = make("a", "", "Download");
    link.setAttribute("href", URL.createObjectURL(new Blob([text], { type: "application/json" })));
    link.setAttribute("download", name.slice(name.lastIndexOf("/") + 1));
    const steps = length === null ? [] : [", ", ...showCount(length), " steps"];
    cell.append(make("p", "note", `${name}: ${doc.method}, step degree ${doc.degree}`, ...steps, `. ${standing(entry).words} `, link),
      doc.claim === "sbox" ? chain(doc) : formula(doc));
  }
  row.details = make("tr", "details", cell);
  row.tr.after(row.details);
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
  const first = inverses.find(({ doc }) => doc.method !== "import") || inverses[0] || entries[0];
  const shortest = inverses.filter(({ doc }) => doc.degree <= first.doc.degree)
    .sort((x, y) => Number(x.length) - Number(y.length) || Number(y.doc.method === "exhaustive") - Number(x.doc.method === "exhaustive"))[0];
  const paper = inverses.find(({ name, doc }) => doc.method === "import" && name.startsWith("table1/"));
  const method = first.length === null ? "impossible" : isInverse(first) ? first.doc.method : `${first.doc.method}, not the inverse`;
  const keys = [n, first.doc.degree, method, first.length, shortest ? shortest.length : null, paper ? paper.length : null];
  return makeRow(entries, keys, [2, 3], 4, shortest);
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
    const kind = degree === 3 ? "cubic" : n % 2 === 1 ? "odd" : "twice-odd";
    draw("title", {}, `n = ${n}: ${length} steps`, draw("circle", { cx: x(n), cy: y(length), r: width < 500 ? 1.8 : 2.8, class: kind }));
  }
}

/** @param {string} wish */
function whyAbsent(wish) {
  if (!/^\d+(\.\.\d+)?$/.test(wish)) return `No file or method has “${wish}” in its name.`;
  const needsFactors = ["991", "1081", "1151"].includes(wish);
  return `This page has no certificate for n = ${wish}` +
    (needsFactors ? `: it needs factors of 2^${wish} − 1 that the built-in table lacks. Give them to “generate ${wish} --factors FILE”.` : ".");
}

/** @type {(rows: Row[], sboxes: Row[]) => void} */
function offerSearchAndSort(rows, sboxes) {
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const show = () => {
    const wishes = search.value.toLowerCase().replace(/n\s*=/g, "").replace(/\s*(\.\.|[-–])\s*(?=\d)/g, "..").split(/[\s,]+/).filter(Boolean);
    const meets = (/** @type {Row} */ { keys, entries }, /** @type {string} */ wish) => {
      const range = /^(\d+)(?:\.\.(\d+))?$/.exec(wish);
      if (range) return typeof keys[0] === "number" && Number(range[1]) <= keys[0] && keys[0] <= Number(range[2] || range[1]);
      return entries.some(({ name, doc }) => `${name} ${doc.method} ${doc.claim}`.toLowerCase().includes(wish));
    };
    const shown = rows.filter((row) => wishes.length === 0 || wishes.some((wish) => meets(row, wish)));
    byId("rows").replaceChildren(...shown.flatMap(({ tr, details }) => (details ? [tr, details] : [tr])));
    const absent = wishes.filter((wish) => ![...rows, ...sboxes].some((row) => meets(row, wish)));
    const links = sboxes.filter((row) => wishes.some((wish) => meets(row, wish))).map((row) => {
      const link = make("button", "link", String(row.keys[0]));
      link.onclick = () => {
        if (!row.details) toggle(row);
        row.tr.scrollIntoView({ block: "center" });
      };
      return link;
    });
    byId("count").replaceChildren([`${shown.length} of ${rows.length} values of n.`, ...absent.slice(0, 3).map(whyAbsent)].join(" "),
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
  // After Back, the browser refills the box with no event, and perhaps only after it has shown the page.
  window.onpageshow = () => setTimeout(show);
  show();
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
  for (const { entries, tr } of rows) {
    const kinds = [];
    for (const { name, text } of entries) {
      const verdict = await judge(new TextEncoder().encode(text));
      if (verdict.kind !== "holds") byId("verdicts").append(verdictLine(name, verdict));
      kinds.push(verdict.kind);
      ++tally[verdict.kind];
      ++bar.value;
    }
    const kind = kinds.includes("fails") ? "fails" : kinds.includes("unchecked") ? "unchecked" : "holds";
    tr.children[tr.children.length - 1].replaceChildren(make("span", kind, kind === "holds" ? "✓ holds" : kind));
    byId("status").textContent = `Checking: ${bar.value} of ${bar.max}`;
  }
  bar.hidden = true;
  byId("status").className = tally.fails > 0 ? "fails" : tally.unchecked > 0 ? "unchecked" : "holds";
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
      // The tally speaks of the page's own files, and must not seem to vouch for this one.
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
  for (const { name, text } of JSON.parse(String(byId("files").textContent))) {
    const doc = JSON.parse(text);
    const entry = { name, text, doc, length: lengthOf(doc) };
    if (doc.claim === "sbox") sboxes.push(makeRow([entry], [name.replace(/^.*\/|\.json$/g, ""), doc.n, doc.degree, doc.method, entry.length], [3], 4, entry));
    else byDimension.set(doc.n, [...(byDimension.get(doc.n) || []), entry]);
  }
  const rows = [...byDimension].sort(([x], [y]) => x - y).map(([, entries]) => powerRow(entries));
  drawPlot(rows);
  byId("sbox-rows").append(...sboxes.map((row) => row.tr));
  byId("sboxes").hidden = sboxes.length === 0;
  byId("powers").hidden = rows.length === 0;
  byId("errata").hidden = rows.every(({ keys }) => keys[5] === null);
  for (const { keys, tr } of rows) if (erratumOf(Number(keys[0]))) tr.children[5].prepend("† ");
  const all = [...sboxes, ...rows];
  byId("status").textContent = `${all.flatMap((row) => row.entries).length} certificates, none checked yet`;
  byId("check").onclick = () => checkAll(all);
  offerSearchAndSort(rows, sboxes);
  offerOwnFiles();
}

main();
