import { NONE } from '../../source/none';
import type { ApiMethod, CallShape, Result, SparkKind } from './method';

/** A row with `when` describes one overload, and comes before the row that describes the rest. */
export interface ApiRow extends ApiMethod {
  readonly when?: (shape: CallShape) => boolean;
}

export type Facts = Partial<Omit<ApiRow, 'receiver' | 'name' | 'returns'>>;

/** Method names separated by white space, what they return, and what else they share. */
export type RowGroup = readonly [names: string, returns: Result, facts?: Facts];

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Every row has every key, so that the JavaScript engine sees one shape. */
export function rowOf(receiver: SparkKind, name: string, returns: Result, facts: Facts = {}): ApiRow {
  const { job, shuffle, runs, input, element, traits = NONE, when } = facts;
  return { receiver, name, returns, job, shuffle, runs, input, element, traits, when };
}

export function rowsOf(receiver: SparkKind, groups: readonly RowGroup[]): ApiRow[] {
  return groups.flatMap(([names, returns, facts]) => words(names).map((name) => rowOf(receiver, name, returns, facts)));
}

export const withArguments = (shape: CallShape): boolean => shape.argumentCount > 0;

export const perRecord = { runs: 'record', input: 'element' } as const;
export const perValue = { runs: 'record', input: 'value' } as const;
export const perPartition = { runs: 'partition', input: 'iterator' } as const;
export const mergesElements = { runs: 'merge', input: 'twoElements' } as const;
export const mergesValues = { runs: 'merge', input: 'twoValues' } as const;
export const inspects = { traits: ['inspects'] } as const;
export const writes = { job: 'full', traits: ['writes'] } as const;
export const readsFiles = { element: 'Row', traits: ['fileSource'] } as const;
export const readsColumns = { element: 'Row', traits: ['fileSource', 'columnarSource'] } as const;
