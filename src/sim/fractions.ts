/**
 * Tells the engine that an object's numbers will be fractions, apart from those named. V8 stores a field as an integer
 * until it sees one, and then throws away all the compiled code that reads the object: in mid-race, at the first knock.
 */
export function expectFractions(object: object, ...whole: string[]): void {
  for (const [name, value] of Object.entries(object)) {
    if (typeof value !== 'number' || whole.includes(name)) continue;
    Reflect.set(object, name, 0.5);
    Reflect.set(object, name, value);
  }
}
