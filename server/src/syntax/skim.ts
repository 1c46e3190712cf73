// Telling code from comments and literals without a parse.

/** One that is never closed runs to the end of the text, or of its line. */
export const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"{3,}|$)|"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.)'/g;

/** A line that is all comment, in Scala, a shell script or a settings file. */
const COMMENT_LINE = /^[ \t]*(?:\/\/(?![ \t]*MAGIC)|#(?!!)|(?:\/\*|\*(?=[\s*]))(?!.*\*\/[ \t]*\S))/;
const LONGEST_LINE = 500;

export function isInCommentLine(text: string, offset: number): boolean {
  const start = Math.max(0, offset - LONGEST_LINE);
  const around = text.slice(start, offset + LONGEST_LINE);
  const lineStart = around.lastIndexOf('\n', offset - start) + 1;
  return (lineStart > 0 || start === 0) && COMMENT_LINE.test(around.slice(lineStart));
}

/** Whether a text holds a string, other than in lines that are commented out. */
export function isMentioned(text: string, string: string): boolean {
  for (let at = text.indexOf(string); at >= 0; at = text.indexOf(string, at + Math.max(1, string.length))) {
    if (!isInCommentLine(text, at)) return true;
  }
  return false;
}

/** The code that no bracket encloses. Nothing if the brackets do not pair up. */
export function outsideBrackets(text: string): string | undefined {
  const code = text.replace(COMMENT_OR_LITERAL, ' ');
  let [outside, depth, from] = ['', 0, 0];
  for (const { 0: bracket, index } of code.matchAll(/[(){}]/g)) {
    const opens = bracket === '(' || bracket === '{';
    if (depth === 0) outside += code.slice(from, index + 1);
    depth += opens ? 1 : -1;
    if (depth < 0) return undefined;
    from = index;
  }
  return depth === 0 ? outside + code.slice(from) : undefined;
}
