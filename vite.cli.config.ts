import { defineConfig } from 'vite'
import { alias, CONSTANTS_KEPT } from './scripts/aliases.js'

// Dependencies are bundled: a few files load far sooner than the hundreds in node_modules.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  resolve: { alias },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node18',
    outDir: 'out/cli',
    rolldownOptions: {
      input: { main: 'src/cli/main.ts', worker: 'src/cli/worker.ts', 'sample-results': 'src/cli/sample-results.ts' },
      // One flat folder, so that any chunk finds the worker beside it.
      output: { ...CONSTANTS_KEPT, entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
