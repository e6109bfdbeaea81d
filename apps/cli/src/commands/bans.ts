import { NATIONAL_BANS } from '@horae/ban-routing';
import { formatJson, formatTable } from '@horae/kernel/io';
import { writeFileAtomic } from '@horae/kernel/node';
import type { OutputFlags } from '../options.ts';
import { EXIT, print } from '../terminal.ts';
import { formatOfFile } from './extension.ts';

export async function runBans({ json, out }: OutputFlags): Promise<number> {
  if (out !== undefined) {
    formatOfFile(out, ['json']);
    await writeFileAtomic(out, formatJson(NATIONAL_BANS));
  }
  const rows = Object.values(NATIONAL_BANS.countries).flatMap(({ bans, validUntil }) =>
    bans.map(({ id, overTonnes, times }) => [
      id,
      `${overTonnes} t`,
      validUntil,
      times.length > 70 ? `${times.slice(0, 67)}...` : times,
    ]),
  );
  const table = formatTable([['Ban', 'Over', 'Data until', 'Local times'], ...rows]);
  print(json ? formatJson(NATIONAL_BANS) : `${table}\n\nAs of ${NATIONAL_BANS.asOf}. This is not legal advice.`);
  return EXIT.answer;
}
