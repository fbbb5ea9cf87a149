/** Undo and redo over immutable values. */
export class History<Value> {
  private readonly entries: Value[];
  private top = 0;

  constructor(first: Value) {
    this.entries = [first];
  }

  get value(): Value {
    return this.entries[this.top];
  }

  get canUndo(): boolean {
    return this.top > 0;
  }

  get canRedo(): boolean {
    return this.top < this.entries.length - 1;
  }

  /** An edit that changed nothing is no step, and leaves what can be redone. */
  push(value: Value): void {
    if (value !== this.value) this.entries.splice(++this.top, Infinity, value);
  }

  undo(): Value {
    if (this.canUndo) this.top--;
    return this.value;
  }

  redo(): Value {
    if (this.canRedo) this.top++;
    return this.value;
  }
}
