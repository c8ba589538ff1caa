#!/usr/bin/env node
import { existsSync } from 'node:fs';

// A checkout may not be built yet. An installed package is, and has no scripts.
const checkout = new URL('../scripts/checkout.js', import.meta.url);
if (existsSync(checkout)) (await import(checkout.href)).prepare();
await import('../dist-cli/main.js');
