/** Lets the page run between two slices of long work. */
export const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
