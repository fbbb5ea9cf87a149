/** A page that opens hidden reports no paint. */
const PATIENCE = 2000; // ms

let painted: Promise<unknown> | undefined;

/** The first use of any canvas, even a 2D one, blocks the page until the GPU has started. A paint proves that it has. */
export const firstPaint = (): Promise<unknown> =>
  (painted ??= new Promise((resolve) => {
    setTimeout(resolve, PATIENCE);
    new PerformanceObserver(resolve).observe({ type: 'paint', buffered: true });
  }));
