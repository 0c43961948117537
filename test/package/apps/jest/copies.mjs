import assert from 'node:assert'
import { createRequire } from 'node:module'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { PortProvider } from 'stateport'
import { memoryTimezone, timezonePort } from 'stateport/timezone'

const other = createRequire(import.meta.url)('stateport/timezone')
assert.notEqual(other.timezonePort, timezonePort)

const Zone = () => other.useTimezone().preferredTimezone
const adapters = [memoryTimezone({ preferredTimezone: 'Asia/Tokyo' })]
console.log(renderToString(createElement(PortProvider, { adapters }, createElement(Zone))))
