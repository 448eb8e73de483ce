/** A fenced block or a code span. */
export const CODE =
  /^[ \t]*(`{3,}|~{3,})[^]*?(?:^[ \t]*\1[`~]*[ \t]*$|(?![^]))|(`+)(?:(?!\n\n)[^])*?\2/gm;
/** The target of an inline link or of a link definition, up to its fragment. */
const LINK_TARGET = /(?<=\]\(|^ {0,3}\[[^\]^\n]{1,200}\]: )[^\s()<>#?]{1,500}(?=[#?)\s]|$)/gm;
const ABSOLUTE_START = String.raw`(?:[a-z][\w+.-]*:|[/~$])`;
const NOT_RELATIVE = new RegExp(`^${ABSOLUTE_START}`, "i");
/** Most texts link only to the web or to their own headings, and need no closer look. */
const MAY_HAVE_RELATIVE_LINK = new RegExp(String.raw`\](?:\(|: )(?!#|${ABSOLUTE_START})`, "i");

/** Applies `change` to the text outside fences and code spans. */
export function outsideCode(
  text: string,
  change: (prose: string, offset: number) => string,
): string {
  let result = "";
  let done = 0;
  for (const { 0: code, index } of text.matchAll(CODE)) {
    result += change(text.slice(done, index), done) + code;
    done = index + code.length;
  }
  return result + change(text.slice(done), done);
}

/** Changes the path of each relative Markdown link. `change` returns `undefined` to keep one. */
export function mapRelativeLinks(
  text: string,
  change: (path: string) => string | undefined,
): string {
  if (!MAY_HAVE_RELATIVE_LINK.test(text)) return text;
  const changeTarget = (written: string): string =>
    NOT_RELATIVE.test(written)
      ? written
      : (change(written.replaceAll("%20", " "))?.replaceAll(" ", "%20") ?? written);
  return outsideCode(text, (prose) => prose.replace(LINK_TARGET, changeTarget));
}
