/** A browser's codec can accept a stream and then give nothing, without an error. */
export function unlessStalled<T>(work: Promise<T>, milliseconds: number, codec = 'decoder'): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error(`the browser’s ${codec} stopped responding`)),
      milliseconds,
    );
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
