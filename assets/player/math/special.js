/** Special functions, accurate enough to draw. Every number that is printed comes from Python. */

/** @param {(t: number) => number} f @param {number} end @param {number} pieces  Simpson's rule from 0. */
function integral(f, end, pieces) {
  let sum = f(0) + f(end);
  for (let i = 1; i < pieces; i++) sum += (i % 2 ? 4 : 2) * f(i * end / pieces);
  return sum * end / pieces / 3;
}

/** @param {number} x */
export function erf(x) {
  if (Math.abs(x) > 2.5) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let term = x, sum = x;
  for (let n = 1; n < 50; n++) sum += term *= 2 * x * x / (2 * n + 1);
  return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
}

/** @param {number} x @returns {number} */
export function erfc(x) {
  if (!(x > 2.5)) return 1 - erf(x);
  let fraction = x;
  for (let n = 60; n > 0; n--) fraction = x + n / 2 / fraction;
  return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
}

/** @param {number} y */
export function erfinv(y) {
  let x = Math.sign(y) * Math.sqrt(-Math.log(1 - y * y));
  for (let i = 0; i < 8; i++) x -= (erf(x) - y) * Math.sqrt(Math.PI) / 2 * Math.exp(x * x);
  return x;
}

const EULER_GAMMA = 0.5772156649015329;

/** @param {(t: number) => number} f @param {number} x  Its integral from 0 to x, finely enough for a wave. */
const upTo = (f, x) => integral(f, x, 2 * Math.min(2000, 40 + Math.ceil(20 * Math.abs(x))));

/** @param {number} x */
export const erfi = (x) => 2 / Math.sqrt(Math.PI) * upTo((t) => Math.exp(t * t), x);
/** @param {number} x */
export const ei = (x) => EULER_GAMMA + Math.log(Math.abs(x)) + upTo((t) => (t ? Math.expm1(t) / t : 1), x);
/** @param {number} x */
export const si = (x) => upTo((t) => (t ? Math.sin(t) / t : 1), x);
/** @param {number} x */
export const ci = (x) => EULER_GAMMA + Math.log(x) + upTo((t) => (t ? (Math.cos(t) - 1) / t : 0), x);

/** Stirling's series, after moving x up to where it is accurate. @param {number} x */
export function loggamma(x) {
  if (!(x > 0)) return NaN;
  let product = 1;
  for (; x < 15; x++) product *= x;
  const series = 1 / (12 * x) - 1 / (360 * x ** 3) + 1 / (1260 * x ** 5) - 1 / (1680 * x ** 7);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

/** @param {number} x */
export function gamma(x) {
  if (x > 0) return Math.exp(loggamma(x));
  return Number.isInteger(x) ? NaN : Math.PI / Math.sin(Math.PI * x) / Math.exp(loggamma(1 - x));
}

/** @param {number} n @param {number} x */
export function polygamma(n, x) {
  if (x < -1e3) return NaN;
  let sum = 0;
  for (; x < 20; x++) sum += gamma(n + 1) / x ** (n + 1);
  sum += (n ? gamma(n) / x ** n : -Math.log(x)) + gamma(n + 1) / (2 * x ** (n + 1));
  sum += gamma(n + 2) / (12 * x ** (n + 2)) - gamma(n + 4) / (720 * x ** (n + 4));
  return n % 2 ? sum : -sum;
}

/** @param {number} x */
export function lambertw(x) {
  let w = x < 0 ? Math.sqrt(2 * (1 + Math.E * x)) - 1 : Math.log1p(x);
  for (let i = 0; i < 12 && w !== -1; i++) w -= (w - x * Math.exp(-w)) / (1 + w);
  return w;
}

/** @param {(t: number) => number} f @param {number} x  Bessel's integrals over a half turn, */
const turn = (f, x) => integral(f, Math.PI, 2 * Math.min(400, 30 + Math.ceil(3 * Math.abs(x)))) / Math.PI;
/** @param {(t: number) => number} f @param {number} x  and over the half line. */
const tail = (f, x) => (x > 0 ? integral(f, Math.asinh(50 / x), 200) : NaN);
/** @param {number} n @param {(t: number) => number} f @param {number} x */
const correction = (n, f, x) => (Number.isInteger(n) ? 0 : Math.sin(n * Math.PI) / Math.PI * tail(f, x));

/** @param {number} n @param {number} x */
export function besselj(n, x) {
  return turn((t) => Math.cos(n * t - x * Math.sin(t)), x) -
    correction(n, (t) => Math.exp(-x * Math.sinh(t) - n * t), x);
}

/** @param {number} n @param {number} x */
export function bessely(n, x) {
  const outer = tail(
    (t) => (Math.exp(n * t) + Math.cos(n * Math.PI) / Math.exp(n * t)) / Math.exp(x * Math.sinh(t)),
    x,
  );
  return turn((t) => Math.sin(x * Math.sin(t) - n * t), x) - outer / Math.PI;
}

/** @param {number} n @param {number} x */
export function besseli(n, x) {
  return turn((t) => Math.exp(x * Math.cos(t)) * Math.cos(n * t), x) -
    correction(n, (t) => Math.exp(-x * Math.cosh(t) - n * t), x);
}

/** @param {number} n @param {number} x */
export function besselk(n, x) {
  return tail((t) => Math.exp(-x * Math.cosh(t)) * Math.cosh(n * t), x);
}
