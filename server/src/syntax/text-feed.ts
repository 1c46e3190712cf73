// The binding copies text into the parser's memory a character at a time, which is slow.

/** The parser's input buffer holds this many UTF-16 units. */
const BUFFER_LENGTH = 5 * 1024 - 1;

/** Stands in for the function through which the pinned web-tree-sitter asks for more text. */
export class TextFeed {
  /** The text being parsed. */
  text = '';
  private bytes = Buffer.alloc(0);

  constructor(private readonly memory: WebAssembly.Memory) {}

  install(imports: WebAssembly.Imports): void {
    Object.assign(imports['env'] ?? {}, { tree_sitter_parse_callback: this.fill });
  }

  private readonly fill = (buffer: number, index: number, _row: number, _column: number, length: number): void => {
    // A view is emptied when the memory grows.
    if (this.bytes.length === 0) this.bytes = Buffer.from(this.memory.buffer);
    const end = index + BUFFER_LENGTH;
    // The parser would take half of a surrogate pair for a character.
    const splitsPair = (this.text.codePointAt(end - 1) ?? 0) > 0xffff;
    const written = this.bytes.write(this.text.slice(index, splitsPair ? end - 1 : end), buffer, 'utf16le');
    this.bytes.writeInt32LE(written / 2, length);
  };
}
