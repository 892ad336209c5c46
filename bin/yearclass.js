#!/usr/bin/env node
const built = new URL('../out/cli/main.js', import.meta.url)

try {
  await import(built.href)
} catch (error) {
  // Loading node:fs beforehand would slow every start.
  if ((await import('node:fs')).existsSync(built)) throw error
  console.error('yearclass: the command line is not built yet. Run "npm run build" first.')
  process.exitCode = 1
}
