import { formatCheckstyle } from './checkstyle';
import { formatGithub } from './github';
import { formatGitlab } from './gitlab';
import { formatJson } from './json';
import { formatJunit } from './junit';
import type { Report } from './report';
import { formatSarif } from './sarif';
import { formatConcise, formatFull } from './text';

export type { Report } from './report';

const FORMATS = {
  full: formatFull,
  concise: formatConcise,
  json: formatJson,
  sarif: formatSarif,
  github: formatGithub,
  gitlab: formatGitlab,
  junit: formatJunit,
  checkstyle: formatCheckstyle,
};

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as readonly FormatName[];

export function formatReport(name: FormatName, report: Report): string {
  return FORMATS[name](report);
}
