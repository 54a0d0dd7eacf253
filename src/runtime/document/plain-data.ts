// Plain data as one flat list: a copy that nothing can change, and that is quick to compare. Arrays,
// objects, Maps and Sets are taken apart, however deep or circular. All else is kept as it is.

const yyPlainKinds: readonly unknown[] = [
  Array.prototype,
  Set.prototype,
  Map.prototype,
  Object.prototype,
  null,
];

/** Stands before the number and the kind of an object, whose items come later, after their count. */
const yyReference = Symbol();

export function yyFlatten(
  data: unknown,
  fieldOf = (object: object, key: string): unknown => (object as Record<string, unknown>)[key],
): readonly unknown[] {
  if (typeof data !== "object") return [data];
  const flat: unknown[] = [];
  const numbers = new Map<object, number>();
  const add = (item: unknown): void => {
    const isObject = typeof item === "object" && item !== null;
    const kind = isObject ? yyPlainKinds.indexOf(Object.getPrototypeOf(item)) : -1;
    if (!isObject || kind < 0) return void flat.push(item);
    if (!numbers.has(item)) numbers.set(item, numbers.size);
    flat.push(yyReference, numbers.get(item), kind);
  };
  add(data);
  for (const object of numbers.keys()) {
    const countAt = flat.push(0) - 1;
    let count = 0;
    if (Array.isArray(object) || object instanceof Set) {
      for (const item of object) {
        add(item);
        count++;
      }
    } else {
      for (const key of object instanceof Map ? object.keys() : Object.keys(object)) {
        add(key);
        add(object instanceof Map ? object.get(key) : fieldOf(object, key as string));
        count++;
      }
    }
    flat[countAt] = count;
  }
  return flat.slice();
}

/** `finish` is given each object once that has its items. */
export function yyUnflatten(flat: readonly unknown[], finish: (object: object) => void): unknown {
  const objects: object[] = [];
  let index = 0;
  const take = (): unknown => {
    const item = flat[index++];
    if (item !== yyReference) return item;
    const [number, kind] = [flat[index++] as number, flat[index++] as number];
    return (objects[number] ??=
      [[], new Set(), new Map(), {}][kind] ?? (Object.create(null) as object));
  };
  const data = take();
  for (const object of objects) {
    for (let count = flat[index++] as number; count > 0; count--) {
      if (Array.isArray(object)) object.push(take());
      else if (object instanceof Set) object.add(take());
      else if (object instanceof Map) object.set(take(), take());
      else {
        // An assignment would not do for the key `__proto__`.
        const plain = { writable: true, enumerable: true, configurable: true };
        Object.defineProperty(object, take() as string, { value: take(), ...plain });
      }
    }
    finish(object);
  }
  return data;
}

export function yyHaveSameItems(one: readonly unknown[], other: readonly unknown[]): boolean {
  if (one === other) return true;
  return one.length === other.length && one.every((item, index) => Object.is(item, other[index]));
}

export function yyIsSameData(one: unknown, other: unknown): boolean {
  if (Object.is(one, other)) return true;
  return typeof one === "object" && yyHaveSameItems(yyFlatten(one), yyFlatten(other));
}
