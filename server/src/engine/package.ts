import { basename, join } from 'node:path';
import { version } from '../../../package.json';

export const VERSION: string = version;

declare const BUNDLE_DIGEST: string | undefined;

/** Differs between any two builds that may give different findings. The sources, run directly, have none. */
export const BUILD_ID = typeof BUNDLE_DIGEST === 'string' ? BUNDLE_DIGEST : undefined;

/** The installed package, whether this runs from the bundle in dist/ or from the sources. */
export const PACKAGE_ROOT = join(__dirname, basename(__dirname) === 'dist' ? '..' : '../../..');
