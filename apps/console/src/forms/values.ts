/** An empty field clears its key. */
export function textOrNull(text: string): string | null {
  return text.trim() || null;
}

export function numberOrNull(text: string | number): number | null {
  return text === '' ? null : Number(text);
}

export function listIn(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** Only what was changed is sent, so that an edit does not undo what somebody else has changed meanwhile. */
export function changedFrom<Values extends object>(before: object, after: Values): Partial<Values> {
  const earlier = new Map<string, unknown>(Object.entries(before));
  const changed = Object.entries(after).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(earlier.get(key)),
  );
  return Object.fromEntries(changed) as Partial<Values>;
}

export function choicesOf(labels: Record<string, string>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

export function linesIn(text: string): string[] {
  return text.split('\n').filter((line) => line.trim());
}
