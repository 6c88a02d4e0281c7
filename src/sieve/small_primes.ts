let sieved = { limit: 0, primes: new Uint32Array(0) };

function sieve(limit: number): Uint32Array<ArrayBuffer> {
  // Index i stands for 2i + 1, and index 0 for the prime 2.
  const isComposite = new Uint8Array((limit + 1) >>> 1);
  for (let p = 3; p * p <= limit; p += 2) {
    if (isComposite[p >> 1]) continue;
    for (let i = p * p >>> 1; i < isComposite.length; i += p) isComposite[i] = 1;
  }
  // Rosser and Schoenfeld: pi(x) < 1.25506 x / ln x.
  const primes = new Uint32Array(Math.ceil(1.26 * limit / Math.log(limit)));
  let count = 0;
  for (let i = 0; i < isComposite.length; i++) {
    primes[count] = 2 * i + 1;
    count += 1 - isComposite[i];
  }
  primes[0] = 2;
  return primes.slice(0, count);
}

/** The primes up to `limit`, which memory holds at once. The array is shared: do not change it. */
export function smallPrimes(limit: number): Uint32Array {
  if (limit > sieved.limit) {
    const grown = Math.ceil(Math.max(limit, 1.5 * sieved.limit, 1024));
    sieved = { limit: grown, primes: sieve(grown) };
  }
  const { primes } = sieved;
  let low = 0;
  for (let high = primes.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (primes[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return primes.subarray(0, low);
}

/** The same for the primes in (from, to]. */
export function smallPrimesBetween(from: number, to: number): Uint32Array {
  return smallPrimes(to).subarray(smallPrimes(from).length);
}
