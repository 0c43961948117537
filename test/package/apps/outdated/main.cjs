/* eslint-disable @typescript-eslint/no-require-imports -- an import of a missing name would fail before our checks */
const { QueryClient } = require('@tanstack/react-query')
const { createScope, definePort } = require('stateport/core')
const { compareAdapters } = require('stateport/contract')
const { fromJotai } = require('stateport/jotai')
const { tanstackQuery } = require('stateport/tanstack')
const { fromZustand } = require('stateport/zustand')
const { createStore } = require('zustand')
const { persist } = require('zustand/middleware')

const port = definePort('counter', { count: 0 })
const storage = { getItem: () => null, setItem() {} }
const store = createStore(persist(() => ({ count: 0 }), { name: 'counter', storage }))

const uses = {
  jotai: () => fromJotai(port, { atoms: {} }),
  zustand: () => createScope([fromZustand(port, { store, slice: (state) => state })]).get(port),
  tanstack: () => tanstackQuery(new QueryClient(), () => ({})),
  contract: () => compareAdapters({}),
}

uses[process.argv[2]]()
