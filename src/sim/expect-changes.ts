/**
 * Tells the engine that an object's flags and numbers will change, and that the numbers will be fractions, apart from
 * those named. V8 takes a field for a constant, and then for an integer, until it sees otherwise. It then throws away
 * all the compiled code that reads the field: in mid-race, at the first knock or slide.
 */
export function expectChanges(object: object, ...whole: string[]): void {
  for (const [name, value] of Object.entries(object)) {
    if (typeof value === 'boolean') Reflect.set(object, name, !value);
    else if (typeof value === 'number') Reflect.set(object, name, whole.includes(name) ? value + 1 : 0.1);
    else continue;
    Reflect.set(object, name, value);
  }
}
