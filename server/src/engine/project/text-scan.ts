// Quick looks at Scala text that spare most files a parse. Each errs towards "it may".

const DECLARATION =
  /\b(?:class|object|trait|enum)[ \t]+(`[^`\n]+`|[\w$\u0080-\uffff]+)|^(?:(?:@\w+|private|protected|implicit|lazy|final|inline)(?:\[\w+\])?[ \t]+)*(?:def|va[lr])[ \t]+(`[^`\n]+`|[\w$\u0080-\uffff]+)/gm;
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/\*(?!.*\*\/)|\*(?!\/))/;
const WORD = /`[^`\n]+`|[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/g;
const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|"""[^]*?"{3,}|"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.)'/g;
const MAX_LOOK_BACK = 200;

function unquoted(name: string): string {
  return name.startsWith('`') ? name.slice(1, -1) : name;
}

/** Classes, objects, traits and enums at any depth, and unindented methods and values. */
export function declaredNames(text: string): string[] {
  const names = new Set<string>();
  for (const match of text.matchAll(DECLARATION)) {
    // "This class is…" in a comment declares nothing.
    const before = text.slice(Math.max(0, match.index - MAX_LOOK_BACK), match.index);
    if (!COMMENT_LINE.test(before.slice(before.lastIndexOf('\n') + 1))) names.add(unquoted(match[1] ?? match[2] ?? ''));
  }
  return [...names];
}

export function hasWord(text: string, isWanted: (word: string) => boolean): boolean {
  return text.match(WORD)?.some((word) => isWanted(unquoted(word))) ?? false;
}

/** Unequal counts are the mark of most syntax errors. */
export function hasBalancedBrackets(text: string): boolean {
  return countsMatch(text) || countsMatch(text.replace(COMMENT_OR_LITERAL, ''));
}

function countsMatch(text: string): boolean {
  const count = (bracket: string): number => {
    let total = 0;
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) total++;
    return total;
  };
  return count('{') === count('}') && count('(') === count(')') && count('[') === count(']');
}
