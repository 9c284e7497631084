// The page's checker, which runs in a worker. It follows docs/reference/format.md.
// It is sent the bytes of a file, and answers with a verdict.
"use strict";

/** A limit of this page or of the browser, which says nothing of the claim. */
class Unchecked extends Error {}

/** @type {(condition: boolean, complaint: string) => void} */
const need = (condition, complaint) => {
  if (!condition) throw new Error(complaint);
};

/**
 * A certificate is ASCII, so in UTF-8, UTF-16 or UTF-32 its zero bytes and its BOM carry nothing.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  need(bytes.length <= 2 ** 25, "the file is past the limit of 32 MiB");
  const text = new TextDecoder("latin1").decode(bytes.filter((byte) => byte !== 0)).replace(/^[\xef\xbb\xbf\xfe\xff]+/, "");
  need(!/[^\t\n\r -~]/.test(text), "the file has a control character, or one that is not ASCII");
  return text;
}

/**
 * JSON.parse alone would take 37.0 for 37, and keep one of two equal keys.
 * @param {string} text
 */
function parse(text) {
  const isObject = (/** @type {any} */ value) => typeof value === "object" && value !== null && !Array.isArray(value);
  let members = 0;
  let doc;
  need(text.trim() !== "", "the file is empty");
  try {
    doc = JSON.parse(text, (_, value) => {
      if (isObject(value)) members += Object.keys(value).length;
      return value;
    });
  } catch (error) {
    throw error instanceof SyntaxError ? new Error(`the file is not JSON (${error.message})`) : error;
  }
  need(isObject(doc), "a certificate must be a JSON object");
  const bare = text.replace(/\\./g, "").replace(/"[^"]*"/g, "");
  need(!/[-.]|\d[eE]/.test(bare), "a number is not a plain integer");
  need(bare.split(":").length - 1 === members, "a member is repeated");
  return doc;
}

/** @type {(object: any, names: string) => void} */
const members = (object, names) =>
  need(Object.keys(object ? object : {}).sort().join(" ") === names.split(" ").sort().join(" ") &&
       names.split(" ").every((name) => name in object), `the members must be: ${names}`);

/** @type {(value: any, least: number, most: number, name: string) => number} */
const integer = (value, least, most, name) => {
  need(Number.isInteger(value) && least <= value && value <= most, `${name} must be an integer from ${least} to ${most}`);
  return value;
};

/** @type {(value: any, name: string, form?: RegExp) => bigint} */
const decimal = (value, name, form = /^[1-9]\d*$/) => {
  need(typeof value === "string" && form.test(value) && value.length <= 400000, `${name} must be a decimal string`);
  return BigInt(value);
};

/** @type {(value: any, name: string, least?: number) => any[]} */
const list = (value, name, least = 1) => {
  need(Array.isArray(value) && value.length >= least, `${name} must be a list, of at least ${least}`);
  return value;
};

/** @type {(steps: number) => void} */
const afford = (steps) => {
  if (steps > 1e10) throw new Unchecked("it is too much work for a browser; use verify");
};

/**
 * RFC 8785, for ASCII words and small integers.
 * @type {(value: any) => string}
 */
const canonical = (value) =>
  Array.isArray(value) ? `[${value.map(canonical).join()}]`
    : typeof value !== "object" || value === null ? JSON.stringify(value)
      : `{${Object.keys(value).sort().map((name) => `${JSON.stringify(name)}:${canonical(value[name])}`).join()}}`;

/** @param {any} value */
async function sha256(value) {
  if (!crypto.subtle) throw new Unchecked("this browser computes hashes only for pages from https, localhost or a file; save the page and open it");
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(canonical(value)));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Jacobi's symbol, for an odd q.
 * @type {(a: bigint, q: bigint) => number}
 */
function jacobi(a, q) {
  let sign = 1;
  for (a = ((a % q) + q) % q; a !== 0n; [a, q] = [q % a, a]) {
    for (; a % 2n === 0n; a /= 2n) if (q % 8n === 3n || q % 8n === 5n) sign = -sign;
    if (a % 4n === 3n && q % 4n === 3n) sign = -sign;
  }
  return q === 1n ? sign : 0;
}

/** @param {bigint} q */
function isSquare(q) {
  let root = 1n << BigInt(q.toString(16).length * 2);
  while (root * root > q) root = (root + q / root) / 2n;
  return root * root === q;
}

/**
 * The bits of the odd part of an even number, and how often 2 divides it.
 * @type {(even: bigint) => [string, number]}
 */
function oddPart(even) {
  const bits = even.toString(2);
  return [bits.slice(0, bits.lastIndexOf("1") + 1), bits.length - bits.lastIndexOf("1") - 1];
}

/** @param {bigint} q */
function passesMillerRabin(q) {
  const [bits, twos] = oddPart(q - 1n);
  let x = 1n;
  for (const bit of bits) x = (x * x * (bit === "1" ? 2n : 1n)) % q;
  if (x === 1n) return true;
  for (let k = 1; k < twos && x !== q - 1n; ++k) x = (x * x) % q;
  return x === q - 1n;
}

/**
 * The strong test, with Selfridge's P = 1 and Q = (1 − D)/4. The odd q is no square.
 * @param {bigint} q
 */
function passesLucas(q) {
  let D = 5n;
  while (jacobi(D, q) === 1) D = D > 0n ? -D - 2n : -D + 2n;
  if (jacobi(D, q) === 0) return q === D || q === -D;
  const half = (/** @type {bigint} */ x) => ((x % 2n === 0n ? x : x + q) / 2n) % q;
  const [bits, twos] = oddPart(q + 1n);
  let [U, V, power] = [0n, 2n, 1n]; // U_k, V_k and Q^k
  for (const bit of bits) {
    [U, V, power] = [(U * V) % q, (V * V - 2n * power) % q, (power * power) % q];
    if (bit === "1") [U, V, power] = [half(U + V), half(D * U + V), (power * (1n - D) / 4n) % q];
  }
  for (let k = 1; k < twos && V !== 0n; ++k) [V, power] = [(V * V - 2n * power) % q, (power * power) % q];
  return U === 0n || V === 0n;
}

/** Those that have passed. Many recur, from one n to its multiples. */
const primes = new Set();

/**
 * By Baillie and Wagstaff's test, which verify uses too.
 * @param {bigint} q
 */
function isPrime(q) {
  const key = q.toString(16);
  if (!primes.has(key) && passesMillerRabin(q) && !isSquare(q) && passesLucas(q)) primes.add(key);
  return primes.has(key);
}

/** @type {(doc: any, N: bigint) => void} */
function checkFactors(doc, N) {
  let rest = N;
  let last = 1n;
  for (const factor of list(doc.factors, "factors", 0)) {
    members(factor, "q power");
    const q = decimal(factor.q, "q");
    need(q > last, "the factors must rise");
    for (let i = integer(factor.power, 1, doc.n, "power"); i > 0; --i, rest /= q) need(rest % q === 0n, "a factor does not divide 2^n − 1");
    last = q;
  }
  const all = doc.factors.map((/** @type {any} */ factor) => BigInt(factor.q));
  afford(all.reduce((/** @type {number} */ sum, /** @type {bigint} */ q) => sum + (q.toString(16).length / 16) ** 3 * 200, 0));
  need(all.every(isPrime), "a listed factor is not prime");
  need(doc.factors_complete === false || (doc.factors_complete === true && rest === 1n), "factors_complete is wrong");
}

/**
 * The product of the terms mod N, and its number of steps.
 * @type {(listed: any, doc: any, N: bigint) => {product: bigint, steps: bigint}}
 */
function multiplyOut(listed, doc, N) {
  const n = BigInt(doc.n);
  const times = (/** @type {bigint} */ x, /** @type {bigint} */ y) => {
    for (x *= y; x > N;) x = (x & N) + (x >> n);
    return x;
  };
  const terms = list(listed, "terms").map((term) => {
    members(term, "a exponent");
    return { bases: list(term.a, "a"), bits: decimal(term.exponent, "exponent").toString(2) };
  });
  afford(terms.reduce((sum, term) => sum + term.bases.length + term.bits.length, 0) * (30 + (doc.n / 64) ** 1.6));
  let product = 1n;
  let steps = 0n;
  for (const { bases, bits } of terms) {
    let x = 1n;
    for (const base of bases) {
      const isCubic = Array.isArray(base);
      need(!isCubic || (doc.degree === 3 && base.length === 2), "a pair [a, b] needs degree 3");
      const a = integer(isCubic ? base[0] : base, 0, doc.n - 1, "a");
      x = times(x, (1n << BigInt(a)) + (isCubic ? 1n << BigInt(integer(base[1], 1, a - 1, "b")) : 0n) + 1n);
    }
    let power = 1n;
    for (const bit of bits) power = bit === "1" ? times(times(power, power), x) : times(power, power);
    product = times(product, power);
    steps += BigInt(`0b${bits}`) * BigInt(bases.filter((base) => base !== 0).length);
  }
  return { product, steps };
}

/** @type {(doc: any, N: bigint, target: bigint) => string} */
function checkProduct(doc, N, target) {
  const { product, steps } = multiplyOut(doc.terms, doc, N);
  need((product - target) % N === 0n, "the terms do not multiply to the target");
  const digits = String(steps);
  return digits.length > 15 ? `decomposed, in a number of steps that has ${digits.length} digits` : `decomposed in ${steps} ${steps === 1n ? "step" : "steps"}`;
}

/** @type {(doc: any, N: bigint, target: bigint) => string} */
function checkImpossible(doc, N, target) {
  const modulus = decimal(doc.modulus, "modulus");
  need(modulus <= 2n ** 24n && N % modulus === 0n, "the modulus must divide 2^n − 1, and be at most 2^24");
  const m = Number(modulus);
  const bases = new Set();
  for (let a = 0, power = 1; a < doc.n; ++a, power = (2 * power) % m) bases.add((power + 1) % m);
  afford(5 * m * bases.size);
  const reached = new Set([1 % m]);
  for (const x of reached) for (const base of bases) reached.add((x * base) % m);
  need(!reached.has(Number(((target % modulus) + modulus) % modulus)), "the modulus does not rule out the target");
  return `impossible, by modulus ${m}`;
}

/** @type {(x: bigint, y: bigint) => bigint} */
function gcd(x, y) {
  while (y !== 0n) [x, y] = [y, x % y];
  return x < 0n ? -x : x;
}

/** @type {(doc: any, N: bigint, target: bigint) => string} */
function checkBySymbol(doc, N, target) {
  const modulus = decimal(doc.modulus, "modulus");
  afford(doc.n ** 3 / 8);
  need(N % modulus === 0n && jacobi(target, modulus) === -1, "the modulus must divide 2^n − 1, and give the target the Jacobi symbol −1");
  for (let a = 0n; a < BigInt(doc.n); ++a)
    need(jacobi((1n << a) + 1n, modulus) === 1 || gcd((1n << a) + 1n, N) !== 1n, `the base 2^${a} + 1 is a unit whose Jacobi symbol is not 1`);
  return `impossible, by the Jacobi symbol over ${modulus}`;
}

/**
 * Whether g has the order k mod m, where all primes of k must be among the proved ones.
 * @type {(g: bigint, k: bigint, m: bigint, proved: bigint[]) => boolean}
 */
function hasOrder(g, k, m, proved) {
  const isOne = (/** @type {bigint} */ e) => [...e.toString(2)].reduce((x, bit) => (x * x * (bit === "1" ? g : 1n)) % m, 1n) === 1n;
  const own = proved.filter((l) => k % l === 0n);
  let rest = k;
  for (const l of own) while (rest % l === 0n) rest /= l;
  return rest === 1n && isOne(k) && !own.some((l) => isOne(k / l));
}

/** @param {any} doc */
function checkAllPowers(doc) {
  need(doc.format === "quadinv/3", "the format of the claim all-powers is quadinv/3");
  members(doc, "format claim n degree method primes generators");
  const N = (1n << BigInt(integer(doc.n, 2, 2 ** 20, "n"))) - 1n;
  integer(doc.degree, 2, 3, "degree");
  const digits = JSON.stringify(doc).length;
  const longest = list(doc.primes, "primes").reduce((most, entry) => Math.max(most, JSON.stringify(entry).length), doc.n / 3);
  afford(digits * (doc.primes.length + 30) * (1 + (longest / 19) ** 2));
  /** @type {bigint[]} */
  const proved = [];
  for (const entry of doc.primes) {
    members(entry, "p root");
    const p = decimal(entry.p, "p");
    need(p > (proved[proved.length - 1] || 1n), "the primes must rise");
    need(hasOrder(decimal(entry.root, "root"), p - 1n, p, proved), "a root does not prove its p prime");
    proved.push(p);
  }
  let [earlier, last] = [1n, 1n];
  for (const entry of list(doc.generators, "generators")) {
    members(entry, "q power terms");
    const q = decimal(entry.q, "q");
    need(q > last && proved.includes(q), "the q must rise, and be among the primes");
    let m = 1n;
    for (let i = integer(entry.power, 1, doc.n, "power"); i > 0; --i) need(N % (m *= q) === 0n, "a prime power does not divide 2^n − 1");
    const g = multiplyOut(entry.terms, doc, N).product;
    need(gcd(g, N) === 1n && (g - 1n) % earlier === 0n, "a generator is no unit, or is not 1 modulo the prime powers before it");
    need(hasOrder(g, (m / q) * (q - 1n), m, proved), "a generator does not generate the units modulo its prime power");
    [earlier, last] = [earlier * m, q];
  }
  need(earlier === N, "the prime powers do not multiply to 2^n − 1");
  return `n = ${doc.n}, degree ${doc.degree}: every power permutation decomposes`;
}

/** @param {any} doc */
function checkPowerMap(doc) {
  const impossible = doc.claim === "impossible";
  const bySymbol = impossible && doc.format === "quadinv/3";
  need(bySymbol || (doc.format === "quadinv/1" && (impossible || doc.claim === "decomposition")), "the format or the claim is unknown");
  members(doc, `format claim n degree method target ${impossible ? "modulus" : "factors factors_complete terms"}`);
  const N = (1n << BigInt(integer(doc.n, 2, 2 ** 20, "n"))) - 1n;
  integer(doc.degree, 2, impossible ? 2 : 3, "degree");
  const target = decimal(doc.target, "target", /^-?[1-9]\d*$/);
  afford(doc.target.length ** 2);
  need(gcd(N, target) === 1n, "the target is not coprime to 2^n − 1");
  if (!impossible) checkFactors(doc, N);
  const check = bySymbol ? checkBySymbol : impossible ? checkImpossible : checkProduct;
  const kind = (target + 1n) % N === 0n ? "the inverse" : "not the inverse";
  return `n = ${doc.n}, target ${target} (${kind}), degree ${doc.degree}: ${check(doc, N, target)}`;
}

/** @param {any} doc */
async function checkSbox(doc) {
  need(doc.format === "quadinv/2", "the format of an S-box is quadinv/2");
  members(doc, "format claim n degree method table steps");
  const size = 2 ** integer(doc.n, 2, 16, "n");
  const degree = integer(doc.degree, 2, 3, "degree");
  const table = list(doc.table, "table");
  need(table.length === size && new Set(table).size === size, "the table is no permutation of 2^n words");
  afford(list(doc.steps, "steps").reduce((sum, step) => sum + 10 * list(step, "a step").length * size, 0));
  const weight = (/** @type {number} */ m) => m.toString(2).replace(/0/g, "").length;
  let values = table.map((_, x) => x);
  let length = 0;
  for (const step of /** @type {number[][][]} */ (doc.steps)) {
    step.forEach((pair, i) => {
      need(list(pair, "a monomial").length === 2, "a monomial is a pair [m, c]");
      need(weight(integer(pair[0], i === 0 ? 0 : step[i - 1][0] + 1, size - 1, "m")) <= degree, "a step is above the degree");
      integer(pair[1], 1, size - 1, "c");
    });
    values = values.map((x) => step.reduce((y, pair) => ((x & pair[0]) === pair[0] ? y ^ pair[1] : y), 0));
    length += step.some(([m]) => weight(m) > 1) ? 1 : 0;
  }
  need(values.every((y, x) => y === table[x]), "the steps do not compose to the table");
  return `S-box of ${doc.n} bits, degree ${degree}, length ${length}, table SHA-256 ${await sha256(table)}`;
}

self.onmessage = async (/** @type {MessageEvent<{id: number, bytes: Uint8Array}>} */ { data }) => {
  try {
    const { sha256: stated, ...doc } = parse(decode(data.bytes));
    need(typeof doc.format === "string" && doc.format.startsWith("quadinv/"), "it is JSON, but no certificate: it names no format of quadinv");
    need(stated !== undefined, "it lacks the member sha256, which holds its hash");
    need(typeof doc.method === "string" && /^[a-z0-9-]{1,40}$/.test(doc.method), "it has no method label of the format");
    need(stated === (await sha256(doc)), "sha256 does not match the content");
    const text = await (doc.claim === "sbox" ? checkSbox(doc) : doc.claim === "all-powers" ? checkAllPowers(doc) : checkPowerMap(doc));
    self.postMessage({ id: data.id, kind: "holds", text });
  } catch (error) {
    const kind = error instanceof Unchecked || error instanceof RangeError ? "unchecked" : "fails";
    self.postMessage({ id: data.id, kind, text: error instanceof Error ? error.message : String(error) });
  }
};
