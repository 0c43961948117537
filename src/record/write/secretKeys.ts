const secretEnding =
  /(password|passphrase|pass|secret|token|apikey|privatekey|authorization|cookie)$/

/** Whether the text under a key is secret, however the key is spelt. */
export const isSecretKey = (key: unknown): boolean =>
  typeof key === 'string' && secretEnding.test(key.toLowerCase().replace(/[^a-z]/g, ''))

/** Who signed in is no secret, and shows in the state anyway. */
export const isUserKey = (key: unknown): boolean => /^(e-?mail|user_?name)$/i.test(String(key))
