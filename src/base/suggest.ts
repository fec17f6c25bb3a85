export function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const next = [i];
    for (let j = 1; j <= b.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[b.length];
}

const plain = (name: string): string =>
  name
    .slice(0, 60)
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');

/** The choice that `typed` most likely stands for, if any is near. */
export function closest(typed: string, choices: readonly string[]): string | undefined {
  const word = plain(typed);
  const scored = choices.map((choice) => {
    const other = plain(choice);
    const shortened = word.length >= 3 && (other.startsWith(word) || word.startsWith(other));
    return { choice, score: Math.min(editDistance(word, other), shortened ? 1.5 : Infinity) };
  });
  const best = scored.sort((a, b) => a.score - b.score)[0];
  return best && best.score <= Math.max(1.5, word.length / 3) ? best.choice : undefined;
}

/** A sentence that offers the likely choice, or else lists them all. */
export function suggestion(typed: string, choices: readonly string[]): string {
  const likely = closest(typed, choices);
  return likely ? `Did you mean "${likely}"?` : `Use one of: ${choices.join(', ')}.`;
}

/** As in `a, b and c`. */
export function withAnd(items: readonly string[]): string {
  return [items.slice(0, -1).join(', '), items.at(-1)].filter(Boolean).join(' and ');
}
