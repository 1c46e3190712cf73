import type { Feature } from '../session';
import { codeActions } from './code-actions';
import { configurationStatus } from './configuration-status';
import { diagnostics } from './diagnostics';
import { hints } from './hints';
import { lineage } from './lineage';
import { ruleHelp } from './rule-help';
import { sparkSettings } from './spark-settings';
import { watching } from './watching';

export const features: readonly Feature[] = [
  watching,
  diagnostics,
  codeActions,
  configurationStatus,
  ruleHelp,
  sparkSettings,
  hints,
  lineage,
];
