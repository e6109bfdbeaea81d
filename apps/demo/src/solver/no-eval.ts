// Zod tries `new Function` unless told so before it loads, and a strict Content-Security-Policy reports the attempt.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
