import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { alias, CONSTANTS_KEPT } from './scripts/aliases.js'
import { CONTENT_POLICY } from './src/disk/site'

/** The page carries its policy too, for a lab that puts the browser build on its own server. */
const contentPolicy: Plugin = {
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY } },
  ],
}

// Dependencies are bundled, so the app needs no node_modules. The targets are those of the oldest Electron tested.
const forNode = (input: Record<string, string>) => ({
  resolve: { alias },
  build: {
    target: 'node18',
    externalizeDeps: false,
    rolldownOptions: {
      input,
      output: {
        ...CONSTANTS_KEPT,
        format: 'cjs' as const,
        entryFileNames: '[name].cjs',
        chunkFileNames: '[name]-[hash].cjs',
      },
    },
  },
})

export default defineConfig({
  main: forNode({ index: 'src/main/index.ts', worker: 'src/main/worker.ts' }),
  preload: forNode({ index: 'src/preload/index.ts' }),
  // One build serves the desktop and the browser: the page chooses its Host when it starts.
  renderer: {
    plugins: [vue(), contentPolicy],
    // The CSV parser asks for Node's streams in a function that is never called.
    worker: { format: 'es', rolldownOptions: { external: ['stream'] } },
    build: { target: 'chrome114', minify: true, chunkSizeWarningLimit: 5000, modulePreload: { polyfill: false } },
  },
})
