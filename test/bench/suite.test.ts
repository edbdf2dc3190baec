import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSuites } from '../../src/bench/suite/suite.js';
import { folderWith } from '../support/machine.js';

const files = { 'm.mzn': '', 'peer.mzn': '', 'data/a.dzn': 'n = 100;', 'data/é b.dzn': 'n = 1;' };
const header = 'problem,model,data_file,peer_model,status,best,bound';
const plain = `${header}\np,m.mzn,data/a.dzn,peer.mzn,optimal,1200,1200\np,m.mzn,data/é b.dzn,,open,7.5,\n`;

function readCsv(content, smallest?) {
  return readSuites([join(folderWith({ ...files, 's.csv': content }), 's.csv')], smallest);
}

describe('a CSV suite', () => {
  test.each([
    ['plain', plain],
    ['with a byte-order mark and CRLF', `\uFEFF${plain.replaceAll('\n', '\r\n')}`],
    ['in UTF-16 with tabs', Buffer.from(`\uFEFF${plain.replaceAll(',', '\t')}`, 'utf16le')],
    ['with semicolons and decimal commas', `sep=;\n${plain.replaceAll(',', ';').replace('7.5', '7,5')}`],
    ['with a title, a comment and empty rows', `My suite\n\n${plain.replace('\n', '\n,,,,,,\n# hard\n')}\n\n`],
    ['with quotes and spaces', plain.replace(/[^,\n]+/g, ' "$&" ')],
    ['with headings in words', plain.replace(header, 'Problem,Model,Data File,Peer model,STATUS,Best,Bound,Notes')],
    ['with Windows paths', plain.replaceAll('data/', '.\\data\\')],
  ])('is read %s', (_, content) => {
    const read = readCsv(content).map(({ problem, instance, peerModel, known }) => [
      problem,
      instance,
      peerModel?.name,
      known,
    ]);
    expect(read).toEqual([
      ['p', 'data/a.dzn', 'peer.mzn', { status: 'optimal', best: 1200, bound: 1200 }],
      ['p', 'data/é b.dzn', undefined, { status: 'open', best: 7.5 }],
    ]);
  });

  test('gives every solver the model when there is no peer_model column, and needs no data', () => {
    expect(readCsv('problem,model,data_file\np,m.mzn,')).toMatchObject([
      { instance: 'm.mzn', peerModel: { name: 'm.mzn' }, data: undefined, known: undefined },
    ]);
  });

  test.each([
    ['problem,model\np,m.mzn', 's.csv:1: expected a CSV header with the columns problem, model, data_file'],
    [`${header}\n`, 's.csv: no instances'],
    [`${header},best\n`, 's.csv:1: the column best appears twice'],
    [`title\n${header}\n\np,m.mzn,lost.dzn`, 's.csv:4: data_file: there is no file'],
    [`${header}\n,m.mzn,data/a.dzn`, 's.csv:2: problem is empty'],
    [`${header}\np,m.mzn,,,solved`, 's.csv:2: status: expected optimal, infeasible or open, found "solved"'],
    [`${header}\np,m.mzn,,,open,many`, 's.csv:2: best: expected a plain number'],
    [`${header}\np,m.mzn,,,open,"1,200"`, 's.csv:2: best: "1,200" is ambiguous'],
    [`${header}\np,m.mzn,,,open,1.200`.replaceAll(',', ';'), 's.csv:2: best: "1.200" is ambiguous'],
    [`${header}\np,m.mzn,,,open,1,200,1,100`, 's.csv:2: 9 cells, but the header has 7'],
    [`${header}\np,"m.mzn`, 's.csv: Quote Not Closed'],
    [`${header}\np,m.mzn,data/a.dzn\np,peer.mzn,data/a.dzn`, 'has data/a.dzn twice, with different files'],
  ])('refuses %j', (content, message) => {
    expect(() => readCsv(content)).toThrow(message);
  });

  test('can be cut to the smallest instance of each problem', () => {
    const instances = readCsv(`${plain}q,m.mzn,data/a.dzn`, true);
    expect(instances.map(({ instance }) => instance)).toEqual(['data/é b.dzn', 'data/a.dzn']);
  });
});

describe('a folder', () => {
  const challenge = {
    '2023/problems.json': '{}',
    '2023/flat/flat.mzn': 'include "part.mzn";',
    '2023/flat/part.mzn': '% include "flat.mzn";',
    '2023/flat/flat.mzc.mzn': '',
    '2023/flat/big.dzn': 'n = 1000;',
    '2023/flat/small.json': '{"n":1}',
    '2023/nested/nested.mzn': '',
    '2023/nested/data/1.dzn': '',
    '2023/whole/a.mzn': 'solve satisfy;',
    '2023/whole/b.mzn': '',
  };
  const names = (instances) => instances.map(({ problem, model, data }) => [problem, model.name, data?.name]);

  test('of a year has every layout of the Challenge', () => {
    expect(names(readSuites([join(folderWith(challenge), '2023')]))).toEqual([
      ['flat', '2023/flat/flat.mzn', '2023/flat/big.dzn'],
      ['flat', '2023/flat/flat.mzn', '2023/flat/small.json'],
      ['nested', '2023/nested/nested.mzn', '2023/nested/data/1.dzn'],
      ['whole', '2023/whole/a.mzn', undefined],
      ['whole', '2023/whole/b.mzn', undefined],
    ]);
  });

  test("of a problem names its instances as the year's does, so none is run twice", () => {
    const year = join(folderWith(challenge), '2023');
    expect(readSuites([join(year, 'flat'), year], true).map(({ instance }) => instance)).toEqual([
      '2023/flat/small.json',
      '2023/nested/data/1.dzn',
      '2023/whole/b.mzn',
    ]);
  });

  test('is refused if it is missing, empty or ambiguous', () => {
    expect(() => readSuites([join(folderWith(), 'lost')])).toThrow('lost: no such file or directory');
    expect(() => readSuites([folderWith()])).toThrow('no .mzn model in this folder');
    expect(() => readSuites([folderWith(files)])).toThrow('several models (m.mzn, peer.mzn)');
  });
});
