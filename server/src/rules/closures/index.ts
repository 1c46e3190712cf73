import type { Rule } from '../rule';
import { driverMutation } from './driver-mutation';
import { kryoNotEnabled } from './kryo-not-enabled';
import { nonSerializableCapture } from './non-serializable-capture';
import { nonSerializableElement } from './non-serializable-element';
import { nullFromClosure } from './null-from-closure';
import { sharedDateFormat } from './shared-date-format';
import { sparkInClosure } from './spark-in-closure';
import { unbroadcastCapture } from './unbroadcast-capture';

export const closuresRules: readonly Rule[] = [
  driverMutation,
  kryoNotEnabled,
  nonSerializableCapture,
  nonSerializableElement,
  nullFromClosure,
  sharedDateFormat,
  sparkInClosure,
  unbroadcastCapture,
];
