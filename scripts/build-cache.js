// Solves the FlatZinc file that it is given, and keeps the bytecode of all the functions that this took.
import { writeFileSync } from 'node:fs';
import { CODE_CACHE, compile, launch } from '../dist/launch.js';

const script = compile();
process.on('exit', () => writeFileSync(CODE_CACHE, script.createCachedData()));
launch(script);
