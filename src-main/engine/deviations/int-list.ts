/** A growing list of 32-bit integers, at a fraction of an array's memory. */
export class IntList {
  items: Int32Array = new Int32Array(16)
  length = 0

  constructor(...first: number[]) {
    for (const value of first) this.push(value)
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length)
      larger.set(this.items)
      this.items = larger
    }
    this.items[this.length++] = value
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length)
  }
}
