import { basename, join } from 'node:path';
import { version } from '../../../package.json';

export const VERSION: string = version;

/** The installed package, whether this runs from the bundle in dist/ or from the sources. */
export const PACKAGE_ROOT = join(__dirname, basename(__dirname) === 'dist' ? '..' : '../../..');
