// npm runs this in its clone when someone installs the repository itself. Nothing is built yet, so it is JavaScript.
import { execSync } from 'node:child_process';

if (process.env.npm_execpath?.endsWith('npm-cli.js')) {
  // The user's own flags, such as --global, are not meant for the workspace's install.
  const leaked = /^(npm_config_(global|global_prefix|prefix|location|local_prefix|omit|production)|NODE_ENV)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !leaked.test(name)));
  execSync('npm run setup && node tools/release/dist/assemble.js', { env, stdio: ['ignore', 2, 2] });
}
