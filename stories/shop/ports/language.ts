import { action, createHook, definePort } from 'stateport'
import { formatMoney } from 'stateport/cart'
import { CURRENCY } from '../data'
import { messages, type Messages } from '../messages'
import type { Logic } from './logic'

export interface Language {
  language: keyof typeof messages
  setLanguage(language: keyof typeof messages): void
}

export const languagePort = definePort<
  Language,
  { text: Messages; money: (amount: number) => string }
>(
  'language',
  { language: 'en', setLanguage: action },
  {
    optional: true,
    derive({ language }) {
      const text = messages[language]
      if (!text) throw new Error(`The shop speaks ${Object.keys(messages).join(' and ')}.`)
      return { text, money: (amount) => formatMoney(amount, CURRENCY, text.locale) }
    },
  },
)

export const useLanguage = createHook(languagePort)

export const languageLogic: Logic<Language> = {
  port: languagePort,
  initial: { language: 'en' },
  actions: ({ set }) => ({ setLanguage: (language) => set({ language }) }),
}
