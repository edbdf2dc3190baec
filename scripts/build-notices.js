// The licences of the libraries in dist/, which must travel with their code.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** ECharts comes as one prebuilt file that holds the other two, and ajv writes the code of the validators. */
const UNSEEN_BY_BUNDLER = ['echarts', 'zrender', 'tslib', 'ajv'];

function noticeOf(name) {
  const folder = `node_modules/${name}`;
  const files = readdirSync(folder).filter((file) => /^(licen[sc]e|notice)(\.\w+)?$/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file`);
  if (existsSync(`${folder}/licenses`))
    files.push(...readdirSync(`${folder}/licenses`).map((file) => `licenses/${file}`));
  return [`===== ${name} =====`, ...files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim())].join('\n\n');
}

export function writeNotices(bundledFiles) {
  const bundled = bundledFiles.flatMap((file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
  const names = [...new Set([...bundled, ...UNSEEN_BY_BUNDLER])].sort();
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', `${names.map(noticeOf).join('\n\n')}\n`);
}
