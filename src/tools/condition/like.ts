/** SQL's LIKE, with no backtracking beyond the last %, so that no pattern can take long. */
export function isLike(text: string, pattern: string): boolean {
  let from = 0;
  let star = -1;
  let at = 0;
  for (let index = 0; index < text.length; ) {
    if (pattern[at] === '%') {
      star = at++;
      from = index;
    } else if (pattern[at] === '_' || pattern[at] === text[index]) {
      at++;
      index++;
    } else if (star < 0) return false;
    else {
      at = star + 1;
      index = ++from;
    }
  }
  return /^%*$/.test(pattern.slice(at));
}
