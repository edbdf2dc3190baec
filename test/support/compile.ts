import { MEMORY_FOLDER, runEmbedded, TSCUMUL } from '../../src/minizinc/embedded/driver.js';

/** Compiles a model's text against tscumul's library. A failure rejects with MiniZinc's message. */
export async function compile(model, format = 'json') {
  let [flatZinc, warnings] = ['', ''];
  const succeeded = await runEmbedded({
    args: [...TSCUMUL, '-c', '--fzn-format', format, '--output-fzn-to-stdout', '-O-', `${MEMORY_FOLDER}/model.mzn`],
    files: { 'model.mzn': model },
    stdout: (text) => (flatZinc += text),
    stderr: (text) => (warnings += text),
  });
  if (!succeeded) throw new Error(warnings);
  return { flatZinc, warnings };
}
