// What is kept in the browser. Where storage is full or forbidden, pages work on without it.

export function recall(key, otherwise) {
  try {
    return JSON.parse(localStorage.getItem(`stepmark.${key}`)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

export function keep(key, value) {
  try {
    localStorage.setItem(`stepmark.${key}`, JSON.stringify(value));
  } catch {
    // Nothing depends on it.
  }
}
