import { SaxesParser } from 'saxes';

/** Throws on anything that is not well-formed XML 1.0. */
export function parseXml(xml: string) {
  const open = [{ tag: '', attributes: {} as Record<string, string>, children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { tag: name, attributes: { ...attributes }, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return open[0].children[0];
}
