import { createHash } from 'node:crypto';
import type { Plugin } from 'vite';

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Moves the script and the styles into the page, under a policy that allows those two and no request. */
export function oneFile(): Plugin {
  return {
    name: 'one-file',
    enforce: 'post',
    generateBundle(_, bundle) {
      const take = (extension: string): string => {
        const name = Object.keys(bundle).find((key) => key.endsWith(extension))!;
        const file = bundle[name];
        delete bundle[name];
        return file.type === 'chunk' ? file.code : String(file.source);
      };
      const script = take('.js').replace(/<(?=\/script|!--)/gi, '\\x3c');
      const style = take('.css');
      const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; img-src data:; worker-src data:; connect-src data:`;
      const source = take('.html')
        .replace(/<script type="module".*?<\/script>|<link rel="stylesheet".*?>/g, '')
        .replace('<title>', () => `<meta http-equiv="Content-Security-Policy" content="${policy}" /><title>`)
        .replace('</head>', () => `<style>${style}</style></head>`)
        .replace('</body>', () => `<script type="module">${script}</script></body>`);
      this.emitFile({ type: 'asset', fileName: 'report.html', source });
    },
  };
}
