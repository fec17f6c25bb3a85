import { defineConfig } from 'vitest/config';
import { assemblyScript } from './scripts/assemblyscript-plugin.mjs';

const notices = { fileName: 'THIRD-PARTY-LICENCES.md' };

/** MapLibre's style sheet is mostly the icons of controls that the page does not use. */
const withoutMapIcons = {
  postcssPlugin: 'without-map-icons',
  Rule(rule: { selector: string; remove(): unknown }): void {
    if (/\.maplibregl-ctrl-(icon|logo|attrib-button)|\.maplibregl-compact/.test(rule.selector)) rule.remove();
  },
};

/** The builds, chosen by mode. Dependencies are bundled: unbundled, they take longer to load than a run takes. */
export default defineConfig(({ mode }) => {
  const common = {
    plugins: [assemblyScript()],
    worker: { format: 'es' as const, plugins: () => [assemblyScript()] },
    publicDir: false as const,
    base: './',
  };
  if (mode === 'node') {
    const input = { index: 'src/node.ts', cli: 'src/cli/launch.ts' };
    return {
      ...common,
      ssr: { noExternal: true },
      build: {
        ssr: true,
        target: 'node20',
        outDir: 'dist/node',
        license: notices,
        rolldownOptions: {
          input,
          output: {
            entryFileNames: '[name].js',
            chunkFileNames: '[name]-[hash].js',
            banner: ({ name }: { name: string }): string => (name === 'cli' ? '#!/usr/bin/env node' : ''),
          },
        },
      },
    };
  }
  if (mode === 'cli') {
    // V8 takes compiled code for scripts only, so the command line is CommonJS.
    const input = {
      start: 'src/cli/start.ts',
      worker: 'src/host/node-worker.ts',
      'start-worker': 'src/host/start-worker.ts',
    };
    const names = { entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' };
    const output = { ...names, format: 'cjs' as const, strict: true, dynamicImportInCjs: false };
    return {
      ...common,
      ssr: { noExternal: true },
      build: {
        ssr: true,
        target: 'node20',
        outDir: 'dist/cli',
        license: notices,
        rolldownOptions: { input, output },
      },
    };
  }
  if (mode === 'bench') {
    const ssr = { noExternal: true as const, external: ['playwright-core'] };
    return {
      ...common,
      ssr,
      build: {
        ssr: 'bench/main.ts',
        target: 'node20',
        outDir: 'out/bench',
        rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
      },
    };
  }
  if (mode === 'browser') {
    const lib = { entry: { index: 'src/browser.ts' }, formats: ['es' as const] };
    return { ...common, build: { lib, outDir: 'dist/browser', assetsDir: '', license: notices } };
  }
  if (mode === 'web') {
    return {
      ...common,
      root: 'src/web',
      css: { postcss: { plugins: [withoutMapIcons] } },
      build: { outDir: '../../dist/web', emptyOutDir: true, license: notices, chunkSizeWarningLimit: 6000 },
    };
  }
  const slow = ['test/**/*.{tools,long}.test.ts', 'test/e2e/**/*.test.ts'];
  // Quick tests share their workers' modules: loading the source anew for each file takes longer than most tests do.
  const quick = {
    include: ['test/**/*.test.ts'],
    exclude: slow,
    isolate: false,
    setupFiles: 'test/support/one-core.ts',
  };
  return {
    ...common,
    test: {
      testTimeout: 180_000,
      hookTimeout: 180_000,
      projects: [
        { extends: true as const, test: { name: 'quick', ...quick } },
        { extends: true as const, test: { name: 'slow', include: slow } },
      ],
    },
  };
});
