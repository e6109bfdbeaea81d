import { readFile } from 'node:fs/promises';
import { reportOf, type Answer, type JobName } from '@horae/jobs';
import { reportPage } from '@horae/jobs/page';

/** An answer as one HTML file, drawn by the views of the demo. */
export async function reportText(name: JobName, answer: Answer): Promise<string> {
  const template = await readFile(new URL('../site/report.html', import.meta.url), 'utf8');
  return reportPage(template, await reportOf(name, answer));
}
