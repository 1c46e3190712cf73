// Imports are a tenth of most files' tokens. Names are read from the text as written, so a path can be parsed as one.

const PATH = /^(?:import|package) \w+(?:\.\w+)+(?=\.[\w{*])/gm;

/** `import a.b.C` becomes `import a_b.C`. */
export function withPathsAsNames(text: string): string {
  return text.replace(PATH, (path) => path.replaceAll('.', '_'));
}
