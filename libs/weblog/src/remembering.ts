const MOST_CHARACTERS = 4_000_000;
const CHARACTERS_PER_ENTRY = 40;

/** Logs repeat themselves. All is forgotten at once when the memory is full, which is cheaper than keeping an order. */
export function remembering<Value extends object | string>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  let characters = 0;
  function lookUp(text: string): Value {
    const found = known.get(text);
    if (found !== undefined) return found;
    characters += text.length + CHARACTERS_PER_ENTRY;
    if (characters > MOST_CHARACTERS) {
      known.clear();
      characters = 0;
    }
    // A part of a string keeps the whole alive, here a chunk of the log. Joining and cutting again makes a copy.
    const copy = ` ${text}`.slice(1);
    const value = compute(copy);
    known.set(copy, value);
    return value;
  }
  // A visit's lines follow each other, and comparing two texts is cheaper than hashing one.
  let last: { text: string; value: Value } | undefined;
  return (text) => {
    if (last?.text !== text) last = { text, value: lookUp(text) };
    return last.value;
  };
}
