/** SQL's logic, in which a test may be neither true nor false. */

export type Truth = boolean | undefined;

export const opposite = (truth: Truth): Truth => (truth === undefined ? truth : !truth);

/** `decisive` is true for OR and false for AND. */
export function combined(parts: readonly (() => Truth)[], decisive: boolean): () => Truth {
  if (parts.length === 1) return parts[0] as () => Truth;
  return () => {
    let truth: Truth = !decisive;
    for (const part of parts) {
      const own = part();
      if (own === decisive) return own;
      if (own === undefined) truth = undefined;
    }
    return truth;
  };
}
