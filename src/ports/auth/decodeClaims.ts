const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'

/** The JSON in the second part of a JWT. Throws when there is none. */
export function decodeClaims(token: string): unknown {
  const [, payload = ''] = token.split('.')
  return JSON.parse(toText(toBytes(payload)))
}

// `atob` and `TextDecoder` are missing from some versions of Hermes.
function toBytes(base64: string): number[] {
  const digits = base64
    .replace(/\s|=+\s*$/g, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/')
  if (digits.length % 4 === 1 || /[^a-z\d+/]/i.test(digits)) throw new Error('Not base64.')
  const bits = [...digits].map((digit) => ALPHABET.indexOf(digit).toString(2).padStart(6, '0'))
  return (bits.join('').match(/.{8}/g) ?? []).map((byte) => parseInt(byte, 2))
}

function toText(bytes: number[]): string {
  try {
    return decodeURIComponent(
      bytes.map((byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''),
    )
  } catch {
    // Not UTF-8. A token that was made with `btoa` holds Latin-1.
    return bytes.map((byte) => String.fromCharCode(byte)).join('')
  }
}
