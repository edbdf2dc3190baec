// Solves the FlatZinc file that it is given, and keeps the bytecode of all the functions that this took.
import { writeFileSync } from 'node:fs';
import v8 from 'node:v8';
import { CODE_CACHE, compile, launch } from '../dist/launch.js';

// V8 takes a cache only under the flags that it was made with, and the solver starts with the default ones.
v8.setFlagsFromString = () => {};

const script = compile();
process.on('exit', () => writeFileSync(CODE_CACHE, script.createCachedData()));
launch(script);
