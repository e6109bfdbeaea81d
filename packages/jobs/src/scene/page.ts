import type { JobName } from '../catalogue/index.ts';
import type { ReportOf } from './report.ts';

const SLOT = '<script id="report" type="application/json">';

/** Puts a report into the demo's `report.html`. No text of the user's can end the element that holds it. */
export function reportPage(template: string, report: ReportOf<JobName>): string {
  const at = template.indexOf(SLOT) + SLOT.length;
  if (at < SLOT.length) throw new Error('This page has no place for a report.');
  return template.slice(0, at) + JSON.stringify(report).replaceAll('<', '\\u003c') + template.slice(at);
}
