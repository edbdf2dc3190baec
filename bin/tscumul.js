#!/usr/bin/env node
import '../dist/tscumul.js';
