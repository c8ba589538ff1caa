/** A browser's decoder can accept a stream and then give nothing, without an error. */
export function unlessStalled<T>(decoding: Promise<T>, milliseconds: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The decoder stopped responding.')), milliseconds);
    decoding.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
