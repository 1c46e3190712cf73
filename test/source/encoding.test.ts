import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { decode, encode } from '../../server/src/source/encoding';
import { encodeLike } from '../../server/src/source/write';

const CHINESE = '// 按商品统计销售额\nval 名称 = "订单"\n';
const WESTERN = '// Größe, année, niño – “quoted”\nval café = "é"\n';
const EMOJI = 'val mood = "🙂" // 你好, plain words to follow\n';

describe('encodings', () => {
  const samples = [
    ['utf-8', false, EMOJI],
    ['utf-8', true, EMOJI],
    ['utf-16le', true, EMOJI],
    ['utf-16be', true, EMOJI],
    ['utf-16le', false, EMOJI],
    ['utf-16be', false, EMOJI],
    ['gb18030', false, CHINESE],
    ['gb18030', true, CHINESE],
    ['gb18030', false, CHINESE + EMOJI],
    ['windows-1252', false, WESTERN],
    ['windows-1252', false, '// configuração\n'],
  ] as const;
  for (const [name, hasByteOrderMark, text] of samples) {
    it(`reads and writes ${name}${hasByteOrderMark ? ' with a mark' : ''}: ${text.slice(0, 16).trim()}`, () => {
      const bytes = iconv.encode((hasByteOrderMark ? '\uFEFF' : '') + text, name);
      const decoded = decode(bytes);
      assert.deepEqual(decoded, { text, encoding: { name, hasByteOrderMark } });
      assert.deepEqual(encode(decoded), bytes);
    });
  }

  it('reads an empty file', () => {
    assert.equal(decode(Buffer.alloc(0)).text, '');
  });

  it('refuses binary data, but not one NUL in a string', () => {
    assert.throws(() => decode(Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 7) % 256))), /binary/);
    const code = `${'val a = 1\n'.repeat(20)}val separator = "\0"\n`;
    assert.equal(decode(Buffer.from(code)).text, code);
  });

  it('reads UTF-8 with one damaged byte, and refuses to write it back', () => {
    const bytes = Buffer.concat([Buffer.from(CHINESE), Buffer.from([0xff])]);
    assert.equal(decode(bytes).text, `${CHINESE}\uFFFD`);
    assert.throws(() => encodeLike(bytes, 'val a = 1'), /cannot be written back exactly as utf-8/);
  });

  it('refuses text that the encoding cannot hold', () => {
    assert.throws(() => encodeLike(iconv.encode(WESTERN, 'windows-1252'), CHINESE), /exactly as windows-1252/);
  });

  for (const [codePage, comment] of [
    ['windows-1251', 'Считаем продажи по дням'],
    ['shift_jis', '売上を集計する'],
    ['euc-kr', '매출 합계'],
    ['windows-1250', 'Příliš žluťoučký kůň'],
  ]) {
    it(`keeps the bytes of ${codePage}, which it does not know`, () => {
      const bytes = iconv.encode(`// ${comment}\nval a = 1\n`, codePage);
      const edited = decode(bytes).text.replace('a = 1', 'a = 2');
      assert.deepEqual(encodeLike(bytes, edited), iconv.encode(`// ${comment}\nval a = 2\n`, codePage));
    });
  }
});
