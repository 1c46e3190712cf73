/** A finding that a fixture asks for. */
export interface Marker {
  rule: string;
  file: string;
  line: number;
  text: string;
  message?: string;
}

/** Files that are checked together as one project. */
export interface Case {
  rule: string;
  name: string;
  /** The fixture or page, relative to the repository, and the line where the case starts in it. */
  origin: string;
  line: number;
  files: Record<string, string>;
  /** For each file, the line in `origin` of each of its lines. */
  originLines: Record<string, number[]>;
  markers: Marker[];
  /** Set for an example on a page. */
  example?: 'bad' | 'good';
  sparkVersion?: string;
  options?: Record<string, number>;
  /** Other rules that are on. */
  with: string[];
  /** Rules whose findings a fix may uncover. */
  next: string[];
  /** Why it cannot be compiled against Spark. */
  notCompiled?: string;
  hasSyntaxErrors?: boolean;
  /** For a case that is run: its result once fixed, where the fix is meant to change it. */
  gives?: string;
}

export interface NumberedLine {
  text: string;
  number: number;
}

const FILE_NAMES = {
  scala: 'Job.scala',
  sc: 'job.sc',
  sh: 'submit.sh',
  conf: 'spark-defaults.conf',
  properties: 'spark.properties',
};

const DIRECTIVE = /^\s*(?:\/\/|#)! ([^:]+):\s*(.*?)\s*$/;
const MARKER_START = /\s*(?:\/\/|#)~ /;
const MARKER = /^(?:\[([a-z-]+)\] )?(.*?)(?: ~ (.*))?$/;

export function numberedLines(text: string): NumberedLine[] {
  return text.split('\n').map((line, index) => ({ text: line, number: index + 1 }));
}

export function originLine(found: Case, file: string, line: number): number {
  return found.originLines[file]?.[line - 1] ?? found.line;
}

/** Takes the directives and markers out of a case's lines, so that rules and fixes never see them. */
export function readCase(
  identity: Pick<Case, 'rule' | 'name' | 'origin' | 'line' | 'example'>,
  language: string,
  preamble: NumberedLine[],
  body: NumberedLine[],
): Case {
  const found: Case = { ...identity, files: {}, originLines: {}, markers: [], with: [], next: [] };
  const fail = (line: number, message: string) => {
    throw new Error(`${identity.origin}:${line}: ${message}`);
  };
  let file =
    FILE_NAMES[language] ??
    fail(identity.line, `expected one of ${Object.keys(FILE_NAMES).join(', ')}, not "${language}"`);

  for (const { text, number } of [...preambleFor(body, preamble), ...body]) {
    const [, key, value] = DIRECTIVE.exec(text) ?? [];
    if (key === 'file') {
      file = value;
    } else if (key) {
      Object.assign(found, directive(found, key, value) ?? fail(number, `unknown directive "${key}"`));
    } else if (file in found.files || text.trim() !== '') {
      const [code, ...markers] = text.split(MARKER_START);
      if (markers.length > 0 && code === '')
        fail(number, 'a marker goes at the end of the line where its finding starts');
      found.files[file] = `${found.files[file] ?? ''}${code}\n`;
      const line = (found.originLines[file] ??= []).push(number);
      for (const marker of markers) {
        const [, rule = found.rule, text, message] = MARKER.exec(marker.trim());
        found.markers.push({ rule, file, line, text, message });
      }
    }
  }
  for (const name of Object.keys(found.files)) found.files[name] = `${found.files[name].trimEnd()}\n`;
  if (Object.keys(found.files).length === 0) fail(identity.line, 'the case is empty');
  return found;
}

/** A case that opens by naming its file takes only the directives of the preamble. */
function preambleFor(body: NumberedLine[], preamble: NumberedLine[]): NumberedLine[] {
  const keyOf = ({ text }: NumberedLine) => DIRECTIVE.exec(text)?.[1];
  const first = body.find((line) => line.text.trim() !== '' && (keyOf(line) ?? 'file') === 'file');
  return first && keyOf(first) ? preamble.filter(keyOf) : preamble;
}

function directive(found: Case, key: string, value: string): Partial<Case> | undefined {
  const items = value.split(/\s*,\s*/);
  switch (key) {
    case 'spark':
      return { sparkVersion: value };
    case 'options':
      return {
        options: Object.fromEntries(items.map((item) => item.split(/\s*=\s*/)).map(([name, n]) => [name, Number(n)])),
      };
    case 'with':
    case 'next':
      return { [key]: [...found[key], ...items] };
    case 'gives':
      return { gives: value };
    case 'not compiled':
      return { notCompiled: value };
    case 'syntax errors':
      return { notCompiled: value, hasSyntaxErrors: true };
  }
}
