import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// Data flows down this list, so a layer imports only from those before it.
const layers = ['source', 'syntax', 'spark', 'model', 'rules', 'engine', 'lsp', 'cli'];

const layerBoundaries = layers.slice(0, -1).map((layer, index) => ({
  files: [`server/src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: layers.slice(index + 1).map((later) => ({
          regex: `^(\\.\\./)+${later}(/|$)`,
          message: `${layer}/ comes before ${later}/ and must not import from it.`,
        })),
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist/', '.cache/', '**/fixtures/', '**/generated/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['server/src/**/*.ts', 'client/src/**/*.ts', 'scripts/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400, skipBlankLines: true, skipComments: true }],
    },
  },
  layerBoundaries,
);
