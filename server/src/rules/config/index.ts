import type { Rule } from '../rule';
import { clientDeployMode } from './client-deploy-mode';
import { configConflict } from './config-conflict';
import { configDeprecatedKey } from './config-deprecated-key';
import { configInvalidValue } from './config-invalid-value';
import { configNoEffect } from './config-no-effect';
import { configOverridden } from './config-overridden';
import { configRemovedKey } from './config-removed-key';
import { configSuspiciousUnit } from './config-suspicious-unit';
import { configUnknownKey } from './config-unknown-key';
import { executorSizing } from './executor-sizing';
import { hardcodedMaster } from './hardcoded-master';
import { jvmOptionIgnored } from './jvm-option-ignored';
import { lowParallelism } from './low-parallelism';
import { shuffleTuning } from './shuffle-tuning';
import { submitBrokenCommand } from './submit-broken-command';
import { submitOptionAfterJar } from './submit-option-after-jar';
import { submitUnknownOption } from './submit-unknown-option';

export const configRules: readonly Rule[] = [
  clientDeployMode,
  configConflict,
  configDeprecatedKey,
  configInvalidValue,
  configNoEffect,
  configOverridden,
  configRemovedKey,
  configSuspiciousUnit,
  configUnknownKey,
  executorSizing,
  hardcodedMaster,
  jvmOptionIgnored,
  lowParallelism,
  shuffleTuning,
  submitBrokenCommand,
  submitOptionAfterJar,
  submitUnknownOption,
];
