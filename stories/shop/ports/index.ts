import { authPort } from 'stateport/auth'
import { cartPort } from 'stateport/cart'
import { timezonePort } from 'stateport/timezone'
import { cataloguePort } from './catalogue'
import { checkoutPort } from './checkout'
import { languagePort } from './language'
import { reviewsPort } from './reviews'

/** The shop's ports by name, as its recordings import them. */
export const ports = {
  auth: authPort,
  cart: cartPort,
  catalogue: cataloguePort,
  checkout: checkoutPort,
  language: languagePort,
  reviews: reviewsPort,
  timezone: timezonePort,
}
