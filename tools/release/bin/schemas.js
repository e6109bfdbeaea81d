#!/usr/bin/env node
import '../dist/schemas.js';
