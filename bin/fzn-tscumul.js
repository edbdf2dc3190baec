#!/usr/bin/env node
import '../dist/fzn-tscumul.js';
