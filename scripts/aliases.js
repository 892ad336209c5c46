// Under Node, the font library's Unicode table is read from a file that a bundle lacks. Its browser form is inline.
export const alias = { '#binary-trie': './binaryTrie.browser.js' }

// As `var`, the default, a module's constants and functions would be looked up again in every hot loop.
export const CONSTANTS_KEPT = { topLevelVar: false }
