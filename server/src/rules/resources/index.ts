import type { Rule } from '../rule';
import { connectionPerRecord } from './connection-per-record';

export const resourcesRules: readonly Rule[] = [connectionPerRecord];
