#!/usr/bin/env node
import '../dist/wasm.js';
